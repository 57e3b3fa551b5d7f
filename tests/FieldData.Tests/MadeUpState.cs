namespace ForestCarbon.FieldData.Tests;

/// <summary>
/// An invented state of 1,000 acres in FIADB's layout. Plots 1 to 4 of 2016 are plots 11 to 14 of 2020. By then a quarter of the first
/// could not be reached, the third has lost its forest, and half of the fourth has become forest.
/// </summary>
internal static class MadeUpState
{
    public const double HaPerAcre = 0.40468564224;
    public const double TonnesPerPound = 0.45359237e-3;

    private const string Trees = """
    CN,PLT_CN,PREV_TRE_CN,SUBP,TREE,CONDID,STATUSCD,STANDING_DEAD_CD,DECAYCD,SPCD,DIA,HT,ACTUALHT,TPA_UNADJ,DRYBIO_AG,CARBON_AG,CARBON_BG
    101,1,,1,1,1,1,,,316,10,60,60,6,400,200,40
    102,1,,4,1,1,1,,,316,8,50,50,6,200,100,20
    103,2,,1,1,1,1,,,129,30,100,100,1,6000,3000,600
    104,3,,1,1,1,1,,,316,9,55,55,6,300,150,30
    105,2,,1,2,1,1,,,129,8,50,50,6,160,80,16
    111,11,101,1,7,1,1,,,316,11,62,62,6,480,240,48
    112,11,102,4,1,3,0,,,316,,,,,,,
    113,12,103,1,1,1,1,,,129,31,101,101,1,6400,3200,640
    114,13,104,1,1,1,1,,,316,,,,,,,
    115,12,105,1,2,1,2,1,2,129,8,50,30,6,120,60,0
    116,11,,1,1,2,1,,,98765,2,18,18,75,8,4,1
    117,14,,2,1,1,1,,,316,6,40,40,6,100,50,10
    118,14,,3,1,2,1,,,316,12,60,60,6,600,300,60
    """;

    private static readonly (string Name, string Text)[] Published =
    [
        ("POP_EVAL", "CN,EVALID,EVAL_DESCR,END_INVYR|1,992001,VOLUME,2020|3,992003,CHANGE,2020|7,992007,DOWN WOOD,2020"),
        ("POP_EVAL_TYP", "EVAL_CN,EVAL_TYP|1,EXPVOL|1,EXPCURR|3,EXPCHNG|7,EXPDWM"),
        ("POP_ESTN_UNIT", "CN,EVALID,ESTN_UNIT,AREA_USED,P1PNTCNT_EU|10,992001,1,1000,100|30,992003,1,1000,100"),
        ("POP_STRATUM", "CN,ESTN_UNIT_CN,EVALID,STRATUMCD,P1POINTCNT,P2POINTCNT,ADJ_FACTOR_MICR,ADJ_FACTOR_SUBP,ADJ_FACTOR_MACR"
            + "|11,10,992001,1,60,2,2,1.25,1.5|12,10,992001,2,40,2,1,1,1|31,30,992003,1,60,2,2,1.25,1.5|32,30,992003,2,40,2,1,1,1"),
        ("POP_PLOT_STRATUM_ASSGN", "STRATUM_CN,PLT_CN,EVALID|11,11,992001|11,12,992001|12,13,992001|12,14,992001"
            + "|31,11,992003|31,12,992003|32,13,992003|32,14,992003"),
        ("PLOT", "CN,PREV_PLT_CN,PLOT,COUNTYCD,MEASYEAR,MEASMON,MEASDAY,MACRO_BREAKPOINT_DIA"
            + "|1,,1,5,2016,8,1,|2,,2,5,2016,8,1,24|3,,3,7,2016,8,1,|4,,4,7,2016,8,1,"
            + "|11,1,1,5,2020,8,1,|12,2,2,5,2020,8,1,24|13,3,3,7,2020,8,1,|14,4,4,7,2020,8,1,"),
        ("COND", "PLT_CN,CONDID,COND_STATUS_CD,PROP_BASIS,CONDPROP_UNADJ,OWNGRPCD,SLOPE"
            + "|1,1,1,SUBP,1,10,|2,1,1,SUBP,1,40,|3,1,1,SUBP,.25,40,|3,2,2,SUBP,.75,,|4,1,2,SUBP,1,,"
            + "|11,1,1,SUBP,.5,10,120|11,2,1,SUBP,.25,40,|11,3,5,SUBP,.25,,|12,1,1,SUBP,1,40,|13,1,2,SUBP,1,,"
            + "|14,1,1,SUBP,.5,40,|14,2,2,SUBP,.5,,"),

        // A row stands for all four subplots here.
        ("SUBP_COND_CHNG_MTRX", "PLT_CN,PREV_PLT_CN,SUBPTYP,PREVCOND,CONDID,SUBPTYP_PROP_CHNG|11,1,1,1,1,2|11,1,1,1,2,1|11,1,1,1,3,1"
            + "|12,2,1,1,1,4|13,3,1,1,1,1|13,3,1,2,1,3|14,4,1,1,1,2|14,4,1,1,2,2|14,4,2,1,1,4"),
        ("TREE", Trees),
        ("TREE_GRM_MIDPT", "TRE_CN,PLT_CN,PLOT,SPCD,DIA|111,11,1,316,10.5"),
        ("SOILS_LAB", ""),
    ];

    public static IEnumerable<(string Name, string Text)> StateFiles(string prefix = "XX_") =>
        Published.Select(table => ($"{prefix}{table.Name}.csv", table.Text.Replace('|', '\n')));
}
