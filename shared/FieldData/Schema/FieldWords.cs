using ForestCarbon.FieldData.Cells;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.FieldData.Schema;

/// <summary>The code words of edition 2, in the languages that headers are read in. The lists are model-labelled.</summary>
internal static class FieldWords
{
    /// <summary>The status of a row that has no tree at this visit, such as a stem that is recruited only later.</summary>
    public const string Absent = "absent";

    /// <summary>For a diameter: the tree is under the survey's limit.</summary>
    public const string TooSmall = "too_small";

    /// <summary>For a diameter: it was not measured, and the user accepts that the tree is left out.</summary>
    public const string Skip = "skip";

    /// <summary>For a stem's number: rows that repeat a tag are its further stems.</summary>
    public const string ByRow = "by_row";

    public static readonly CodeWords<TreeStatus> Status = CodeWords.Status
        .And(TreeStatus.NotFound, "not_found,notfound,missing,lost,ófundið,saknas,nicht_gefunden,non_trouvé,no_encontrado,não_encontrada")
        .And(TreeStatus.Live, "live_tree,standing_live,lifandi,levande,levende,elävä,lebend,lebendig,vivant,vivante,vif,vivo,viva")
        .And(TreeStatus.Dead, "dead_tree,deceased,dautt,dauður,dauð,död,dött,torr,død,dødt,tørr,kuollut,tot,abgestorben,totholz,dürr,"
            + "mort,morte,muerto,muerta,morto,morta,muerto_en_pie,morta_em_pé,mort_sur_pied")
        .And(TreeStatus.Cut, "fellt,höggvið,grisjað,avverkad,fälld,stubbe,hogd,felt,fældet,kaadettu,gefällt,entnommen,coupé,abattu,"
            + "exploité,souche,cortado,cortada,talado,tocón,toco");

    public static readonly CodeWords<bool> YesNo = CodeWords.YesNo
        .And(true, "t,já,ja,j,kyllä,oui,sí,si,sim,wahr,vrai,verdadero,verdadeiro,sant")
        .And(false, "f,nei,nej,nein,ei,non,não,nao,falsch,faux,falso,falskt,usant");

    /// <summary>The three classes of lying wood. A crew's own classes, such as 1 to 5, stay as they are written.</summary>
    public static readonly CodeWords<byte> LogDecay = new(
        (1, "sound,solid,fresh,hard,undecayed"),
        (2, "intermediate,medium,partly_rotten,partially_rotten,partly_decayed,partially_decayed"),
        (3, "rotten,rotted,soft,decayed,decomposed,crumbly"));

    private static readonly HashSet<string> AbsentWords = [Absent, "prior", "notrecruited", "notyetrecruited", "notree", "notrees"];

    public static bool IsAbsent(string? status) =>
        status is { Length: >= 5 } && Status.Find(status) is null && AbsentWords.Contains(HeaderText.Squash(status));

    /// <summary>A status that is spelt out. An initial may as well be a grade or a class.</summary>
    public static TreeStatus? SpeltOut(string text) => text.Length > 2 ? Status.Find(text) : null;
}
