using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Platform.Integrity;

/// <summary>The easiest way to get a damaged thing back.</summary>
public enum Mending
{
    /// <summary>Somebody outside has its bytes.</summary>
    SendAgain,

    /// <summary>Ingestion can work it out from the raw files.</summary>
    Remake,

    /// <summary>It never changes, so any backup's copy will do.</summary>
    FromBackup,

    /// <summary>Only a whole backup brings it back.</summary>
    Restore,

    /// <summary>Nothing names it, so nothing is lost.</summary>
    NotNeeded,
}

/// <summary>Something that a store should hold, and does not hold as it was written.</summary>
/// <param name="Code">Such as <c>missing</c>, <c>altered</c> or <c>unreadable</c>.</param>
/// <param name="Message">What it is, and what it belongs to.</param>
public sealed record Damage(string Code, string Message, Mending Mending)
{
    public string? Project { get; init; }

    public string? Upload { get; init; }

    public string? Plot { get; init; }

    /// <summary>The hash by which it is named. For a large file, <see cref="Key"/> is that of the chunk at fault.</summary>
    public string? Hash { get; init; }

    public string? Collection { get; init; }

    public string? Key { get; init; }

    public string Remedy => Mending switch
    {
        Mending.SendAgain => "Send the same upload again, or take it from a backup with 'forestcarbon check --mend-from BACKUP'.",
        Mending.Remake when Upload is not null => $"Send the same upload again, or POST to /api/v1/projects/{Project}/repairs.",
        Mending.Remake => $"POST to /api/v1/projects/{Project}/repairs, which works it out again from the raw files.",
        Mending.FromBackup => "Take it from a backup with 'forestcarbon check --mend-from BACKUP'.",
        Mending.Restore => "Keep a copy of the store. Restore the newest sound backup into a new one, and send again what came after it.",
        _ => "Nothing that can be read names it, so it needs no remedy.",
    };

    public Problem ToProblem() =>
        new(Mending == Mending.NotNeeded ? Severity.Warning : Severity.Error, Code, $"{Message} {Remedy}") { File = Project, Plot = Plot };
}
