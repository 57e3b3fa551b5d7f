using ForestCarbon.Forestry.Formulas;

namespace ForestCarbon.Forestry.Inventories;

public enum TreeStatus
{
    Live,
    Dead,
    Cut,

    /// <summary>Looked for, and not found. It adds no stock, and its loss is kept apart from known deaths.</summary>
    NotFound,
}

/// <summary>What the table itself says that one tree holds. Masses are dry.</summary>
public sealed record StatedMass(double? AbovegroundKg, double? RootsKg, double? AbovegroundCarbonKg, double? RootsCarbonKg);

/// <summary>A tree at one visit, or a tally of like trees.</summary>
public sealed record Tree
{
    private readonly PackedDouble dbhCm;
    private readonly PackedDouble heightM;
    private readonly PackedDouble perHa;
    private readonly RareMeasures rare = RareMeasures.None;
    private readonly SourceFile? file;
    private readonly int line;

    // With the line and the decay class, these two fill one word.
    private readonly byte status;

    /// <summary>0 where the crew did not say, 1 for no and 2 for yes.</summary>
    private readonly byte broken;

    /// <summary>Identifies the tree within its plot from visit to visit.</summary>
    public string? Tag { get; init; }

    /// <summary>As the crew wrote it. Empty only for a dead or cut tree.</summary>
    public required string Species { get; init; }

    public double? DbhCm { get => dbhCm.Value; init => dbhCm = new(value); }

    /// <summary>Diameter at 0.5 m, for young or crooked trees.</summary>
    public double? D05Cm { get => rare.D05Cm; init => rare = value == rare.D05Cm ? rare : rare with { D05Cm = value }; }

    public double? HeightM { get => heightM.Value; init => heightM = new(value); }

    public TreeStatus Status { get => (TreeStatus)status; init => status = checked((byte)value); }

    public double Count { get => rare.Count; init => rare = value == rare.Count ? rare : rare with { Count = value }; }

    /// <summary>Trees per hectare that one such tree stands for, where the data state it.</summary>
    public double? PerHa { get => perHa.Value; init => perHa = new(value); }

    /// <summary>Basic density, from the tree's own row or the project's species table. It is taken as exact.</summary>
    public double? WoodDensityGCm3
    {
        get => rare.WoodDensityGCm3;
        init => rare = value == rare.WoodDensityGCm3 ? rare : rare with { WoodDensityGCm3 = value };
    }

    /// <summary>The point of measurement: how high up the stem <see cref="DbhCm"/> was taken.</summary>
    public double? PomM { get => rare.PomM; init => rare = value == rare.PomM ? rare : rare with { PomM = value }; }

    /// <summary>Of a dead tree: from 1, with its branches and bark, to 5, a rotten stub.</summary>
    public byte? Decay { get; init; }

    /// <summary>The stem has snapped, and <see cref="HeightM"/> is that of the break. Null where the crew did not say.</summary>
    public bool? Broken { get => broken == 0 ? null : broken == 2; init => broken = (byte)(value is { } known ? known ? 2 : 1 : 0); }

    /// <summary>It serves on the route <c>stated</c>.</summary>
    public StatedMass? Stated { get => rare.Stated; init => rare = value == rare.Stated ? rare : rare with { Stated = value }; }

    public SourceLine? Source
    {
        get => file is null ? null : new SourceLine(file.Name, line, file.Upload);
        init => (file, line) = value is { } source ? (SourceFile.Of(source), source.Line) : (null, 0);
    }

    /// <summary>Set where the tree is followed under the tag that it seems to have lost, which is then its <see cref="Tag"/>.</summary>
    internal string? NewTag { get => rare.NewTag; init => rare = value == rare.NewTag ? rare : rare with { NewTag = value }; }

    internal string? TagAsWritten => NewTag ?? Tag;

    /// <summary>Whether there is a stem to weigh.</summary>
    internal bool Stands => Status is TreeStatus.Live or TreeStatus.Dead;

    /// <summary>Whether two visits took the diameter at different heights. An unstated one is breast height.</summary>
    internal static bool PointMoved(Tree earlier, Tree later)
    {
        const double BreastHeightM = 1.3;

        // Breast height is 1.37 m in some countries.
        const double ToleranceM = 0.1;
        return Math.Abs((earlier.PomM ?? BreastHeightM) - (later.PomM ?? BreastHeightM)) > ToleranceM;
    }
}
