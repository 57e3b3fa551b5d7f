using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Access;
using static System.FormattableString;

namespace ForestCarbon.Reporting.Screens;

/// <summary>Gives a result as a viewer may see it. Every page and export is made from this, so none can show more.</summary>
internal sealed class ResultScreen(ShownCells cells)
{
    public const string NoteCode = "positions_withheld";

    public async Task<EstimateResult> ApplyAsync(string project, EstimateResult result, ViewerScreen screen, CancellationToken cancel)
    {
        bool IsOpen(string domain) => screen.Opens(domain.Split('=', 2)[0]);
        bool Shows(Scope scope, string name) => scope != Scope.Domain || IsOpen(name);

        var grid = screen.Setting.GridDegrees;
        var shown = grid is null || result.Plots.Count == 0
            ? new GridCell?[result.Plots.Count]
            : await cells.OfAsync(project, result.Plots, cancel);
        PlotVisit Placed(PlotVisit visit, GridCell? cell) => visit with
        {
            Latitude = cell?.CentreOn(grid!.Value).Latitude,
            Longitude = cell?.CentreOn(grid!.Value).Longitude,
            Domains = visit.Domains?.Where(IsOpen).ToList(),
        };

        CampaignSummary WithOpenDomains(CampaignSummary campaign) => campaign.Design is { } design
            ? campaign with { Design = design with { Domains = [.. design.Domains.Where(IsOpen)] } }
            : campaign;

        return result with
        {
            Campaigns = [.. result.Campaigns.Select(WithOpenDomains)],
            Figures = [.. result.Figures.Where(row => Shows(row.Scope, row.Name))],
            UncertaintyBudget = [.. result.UncertaintyBudget.Where(row => Shows(row.Scope, row.Name))],
            Breakdowns = [.. result.Breakdowns.Where(row => Shows(row.Scope, row.Name))],
            RouteComparison = [.. result.RouteComparison.Where(row => Shows(row.Scope, row.Name))],
            Plots = [.. result.Plots.Zip(shown, Placed)],

            // A file with no header has a row of data for its columns' names.
            UnreadColumns = result.UnreadColumns is null ? null : [],
            Problems = [.. result.Problems.Select(ViewerScreen.Unquoted), NoteOn(grid)],
            ProblemCounts = new Dictionary<string, int>(result.ProblemCounts) { [NoteCode] = 1 },
        };
    }

    private static Problem NoteOn(double? grid)
    {
        var positions = grid is null
            ? "This project keeps its plots' positions from viewers."
            : Invariant($"Each position is the centre of a cell of {grid} degrees, in or near which the plot lies.");
        return Problem.Warning(NoteCode, $"{positions} Figures by the plots' other columns are left out, unless an admin has opened them.");
    }
}
