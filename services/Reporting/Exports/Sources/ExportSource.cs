using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Advice;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Exports.Sources;

/// <summary>An estimate that gave figures, and the method that it followed.</summary>
public sealed record ExportSource(EstimateResult Result, Method Method)
{
    /// <summary>The project or inventory, as the reader knows it.</summary>
    public string? Title { get; init; }

    public string? ReportId { get; init; }

    /// <summary>What the project's journals add. An estimate made without a server has none.</summary>
    internal IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>What has become of it. Null without a server.</summary>
    internal ReportView? Standing { get; init; }

    /// <summary>Null takes the result's own positions.</summary>
    internal MapSource? Map { get; init; }

    /// <summary>The report for a reader, of the latest campaign, with no advice that is meant for a terminal.</summary>
    internal Overview Overview()
    {
        var overview = Summary.Overview.Of(Result, Method).With(Notices);
        return overview with { Attention = [.. overview.Attention.Select(notice => notice with { Text = PageWording.Of(notice.Text) })] };
    }
}
