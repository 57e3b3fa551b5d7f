using System.Text;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Schema;
using static ForestCarbon.FieldData.Forms.Question;

namespace ForestCarbon.FieldData.Forms;

/// <summary>A project's form for a plot visit. Its answers have our column names, and <see cref="Submission"/> reads them.</summary>
/// <param name="Campaign">Offered as the answer, where the project has set one.</param>
public sealed record VisitForm(string Id, string Title, IReadOnlyList<string> Species, IReadOnlyList<string> Strata, string? Campaign)
{
    /// <summary>The choice that asks for a name which the list lacks.</summary>
    internal const string Other = "__other";

    private const string IsLive = "../status = 'live'";
    private const string Stands = $"{IsLive} or ../status = 'dead'";
    private const string WasReached = "../visited != 'no'";
    private const string IsWholeLog = "/data/visit/lying_wood = 'logs'";
    private const string HasBulkDensity = "../bulk_density_g_cm3 != ''";
    private const string LaboratoryHint = "Leave blank until the laboratory has measured it.";

    /// <summary>The edition that will read the answers. The form asks nothing that this would pass over.</summary>
    public ReaderEdition Edition { get; init; } = ReaderEdition.Newest;

    private bool IsNational => Edition.Has(TableKind.Logs);

    /// <summary>The version depends on the content alone, so every replica serves the same one.</summary>
    public (string Version, byte[] Xml) Write() =>
        new XFormWriter(Id, Plain(Title)).Write([Visit(), Trees(), .. IfNational(Logs()), Quadrats(), Soil(), Photos()]);

    private static Section Quadrats() => new("quadrats", "Quadrat", Repeats: true,
    [
        Text("quadrat", "Quadrat").Needed(),
        Choice("pool", "Sample of", ("litter", "Litter"), ("ground_vegetation", "Ground vegetation")).Needed(),
        Number(Columns.QuadratAreaM2, "Area of the frame (m²)").Needed(),
        Number(Columns.DryMassG, "Dry mass (g)").Needed("../carbon_pct != ''") with { Hint = LaboratoryHint },
        Number(Columns.CarbonPct, "Carbon (%)"),
    ]);

    private static Section Soil() => new("soil", "Layer of a soil core", Repeats: true,
    [
        Text("core", "Core").Needed(),
        Number(Columns.TopCm, "Top (cm below the surface)").Needed(),
        Number(Columns.BottomCm, "Bottom (cm below the surface)").Needed().AndAlso(". > ../top_cm", "It must be below the top."),
        Number(Columns.StonesPct, "Stones (% of volume)"),
        Number(Columns.BedrockCm, "Depth of bedrock, if the core met it (cm)"),
        Number(Columns.BulkDensity, "Bulk density (g/cm³)") with { Hint = LaboratoryHint },

        // Each result needs the other. Two "required" rules would be a circle, so one direction is a constraint.
        Number(Columns.CarbonPct, "Carbon (%)").Needed(HasBulkDensity).AndAlso(HasBulkDensity, "It needs the bulk density too."),
    ]);

    private static Question YesOrNo(string name, string label) => Choice(name, label, ("no", "No"), ("yes", "Yes"));

    private static Question Size(Column column, string label) => Number(column, label).Needed().AndAlso(". > 0", "It cannot be 0.");

    private static Section Photos() =>
        new("photos", "Photo", Repeats: true, [new Question("photo", "binary", "Photo"), Text("note", "What it shows")]);

    private static Question[] ListedOrTyped(string name, string label, IReadOnlyList<string> listed, string needed) => listed.Count == 0
        ? [Text(name, label).Needed(needed)]
        :
        [
            Choice(name, label, [.. listed.Select(value => (value, Plain(value))), (Other, "Another")]).Needed(needed),
            Text($"{name}_other", $"{label} that is not listed").Needed().OnlyIf($"../{name} = '{Other}'"),
        ];

    // Tablets show a label as Markdown and HTML, and JavaRosa fails on one with "${...}", which it takes for a placeholder.
    private static string Plain(string text) =>
        new StringBuilder(text).Replace('<', '‹').Replace('>', '›').Replace('[', '(').Replace(']', ')').Replace("${", "$ {")
            .Replace(@"\", @"\\").Replace("*", @"\*").Replace("_", @"\_").Replace("#", @"\#").ToString();

    private Section Visit() => new("visit", "Plot", Repeats: false,
    [
        Text("plot", "Plot").Needed(),
        new Question("date", "date", "Date") { Constraint = ". <= today()", ConstraintMessage = "That day is yet to come." }.Needed(),
        Text("campaign", "Campaign") with { Default = Campaign, Hint = "If blank, the year of the date." },
        .. ListedOrTyped("stratum", "Stratum", Strata, Strata.Count > 0 ? "true()" : "false()"),
        new Question("position", "geopoint", "Position of the plot's centre"),
        .. IfNational(
            Text("cluster", "Cluster, if any") with { Hint = "The plot's name must differ from those in all other clusters." },
            Choice("visited", "Was the plot reached?", ("yes", "Yes"), ("no", "No")).Needed() with { Default = "yes" },
            Number(Columns.ForestShare, "Share of the plot that is forest").OnlyIf(WasReached) with
            {
                Constraint = ". >= 0 and . <= 1",
                ConstraintMessage = "Give a share from 0 to 1. Half of the plot is 0.5.",
                Hint = "From 0 to 1. If blank, all of it.",
            }),
        Choice("shape", "Kind of plot", ("circle", "Circle"), ("area", "Known area"), ("angle", "Angle count")) with
        {
            Required = IsNational ? "not(../forest_share = 0)" : "true()",
            Relevant = IsNational ? WasReached : null,
        },
        Number(Columns.RadiusM, "Radius along the slope (m)").Needed().OnlyIf("../shape = 'circle'"),
        Number(Columns.SlopeDeg, "Slope (degrees)").OnlyIf("../shape = 'circle'"),
        Number(Columns.AreaM2, "Horizontal area (m²)").Needed().OnlyIf("../shape = 'area'"),
        Number(Columns.BafM2Ha, "Basal area factor (m²/ha)").Needed().OnlyIf("../shape = 'angle'"),
        Number(Columns.SmallAreaM2, "Area of the inner plot for small trees, if any (m²)"),
        Number(Columns.SmallBelowCm, "Small trees are those below (cm)").Needed().OnlyIf("../small_area_m2 != ''"),
        .. IfNational(
            Choice("lying_wood", "Lying dead wood", ("none", "Not measured"), ("lines", "Along lines"), ("logs", "As whole logs"))
                .OnlyIf(WasReached) with { Default = "none" },
            Size(Columns.TransectM, "Horizontal length of all lines (m)").OnlyIf("../lying_wood = 'lines'"),
            Size(Columns.LogAreaM2, "Horizontal area in which logs are measured (m²)").OnlyIf("../lying_wood = 'logs'")),
        YesOrNo("cleared", "Was it felled since the last visit?") with { Default = "no" },
        Text("note", "Note"),
    ]);

    private Section Logs() => new("logs", "Lying piece", Repeats: true,
    [
        Number(Columns.LogDiameterCm, "Diameter (cm)").Needed() with { Hint = "Where the line crosses it, or at a whole log's thick end." },
        Number(Columns.TopDiameterCm, "Diameter at the thin end (cm)").Needed().OnlyIf(IsWholeLog)
            .AndAlso(". <= ../diameter_cm", "It cannot exceed that at the thick end."),
        Number(Columns.LengthM, "Length (m)").Needed().OnlyIf(IsWholeLog),
        Choice("decay", "Decay", ("sound", "Sound"), ("intermediate", "Intermediate"), ("rotten", "Rotten")).Needed(),
        .. ListedOrTyped("species", "Species", Species, "false()"),
    ])
    {
        Relevant = $"/data/visit/lying_wood = 'lines' or {IsWholeLog}",
    };

    private T[] IfNational<T>(params T[] parts) => IsNational ? parts : [];

    private Section Trees() => new("trees", "Tree", Repeats: true,
    [
        Text("tree", "Tag"),
        Choice("status", "Status", [("live", "Live"), ("dead", "Dead"), ("cut", "Cut"), .. IfNational(("not_found", "Not found"))])
            .Needed() with { Default = "live" },
        .. ListedOrTyped("species", "Species", Species, $"{IsLive} or ../dbh_cm != '' or ../d05_cm != ''"),
        Number(Columns.DbhCm, "Diameter at 1.3 m (cm)").Needed($"{IsLive} and ../d05_cm = ''"),
        Number(Columns.D05Cm, "Diameter at 0.5 m (cm)") with { Hint = "For young or crooked trees." },
        .. IfNational(
            Number(Columns.PomM, "Height at which the diameter was taken (m)").OnlyIf(Stands) with { Hint = "If not at 1.3 m." },
            Choice(
                "decay",
                "Decay",
                ("1", "1: all branches and bark"),
                ("2", "2: few branches, no twigs"),
                ("3", "3: only stubs of branches"),
                ("4", "4: soft, with few stubs"),
                ("5", "5: a rotten stub")).OnlyIf("../status = 'dead'"),
            YesOrNo("broken", "Has the stem snapped?").OnlyIf(Stands) with { Hint = "If so, give the height of the break." }),
        Number(Columns.HeightM, "Height (m)"),
        Number(Columns.Count, "Number of such trees") with { Default = "1" },
    ]);
}
