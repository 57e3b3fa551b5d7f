namespace ForestCarbon.Platform.Advice;

/// <summary>The services' advice about routes and commands, with a page or a person to ask in their place.</summary>
internal static class ServiceAdvice
{
    public static IReadOnlyList<Rephrasing> All { get; } =
    [
        // Routes
        new(
            "The JSON cannot be read at {path}. /openapi/v1.json gives the shape that this route takes.",
            "The server could not read what was sent, at {path}. Check that value."),
        new("Create it with POST /api/v1/projects.", "Choose or create one on the Projects page."),
        new("Name the project, as in ?project=demo.", "Choose a project on the Projects page."),
        new("The project and the mapping go in the query, as in ?project=demo&column=plot=PLT_CN.", "Choose the files again."),
        new("An analyst can PUT it to /api/v1/methods/PROJECT.", "An analyst can set it on the Settings page."),
        new("An analyst can POST them to /api/v1/equations.", "An analyst can add them on the Equations page."),
        new("Give 'plot' and 'campaign' as GET /api/v1/visits lists them.", "The Uploads page lists the visits."),
        new("For a project's own, add ?project=ID.", "The Equations page lists them."),
        new("GET /api/v1/equations/ID lists those that it has.", "The Equations page lists those that it has."),
        new("GET /api/v1/fits lists them.", "The Equations page lists the fits."),
        new("GET /api/v1/fits/trees lists them.", "Check the tag in the table of felled trees."),
        new("Name another with ?from=ID.", "Choose another on the Reports page."),
        new("See /api/v1/equations.", "See the Equations page."),
        new("or see /api/v1/runs for why", "or see the Overview for why"),
        new("/api/v1/runs/{run} says why.", "The Overview says why."),
        new("See /api/v1/reports?status=published.", "See the Reports page."),

        // What only the server's operator can mend
        new(
            "'forestcarbon check' names all that is damaged, and may know an easier remedy.",
            "Tell the server's operator, who can check what else is damaged."),
        new("take it from a backup with 'forestcarbon check --mend-from BACKUP'.", "ask the server's operator to take it from a backup."),
        new("Take it from a backup with 'forestcarbon check --mend-from BACKUP'.", "Ask the server's operator to take it from a backup."),
        new("or POST to /api/v1/projects/{project}/repairs.", "or ask the server's operator to repair the project."),
        new("POST to /api/v1/projects/{project}/repairs, which", "Ask the server's operator for a repair, which"),
        new(
            "Stop the services and keep a copy of its whole folder; 'forestcarbon backup' saves {rest} what came after it.",
            "Tell the server's operator, who can restore a backup."),

        // Files that the services write themselves
        new(" of correction.json", " of a correction"),
        new(" of visits.json", " of the visits that were sent"),
    ];
}
