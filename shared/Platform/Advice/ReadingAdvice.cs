namespace ForestCarbon.Platform.Advice;

/// <summary>The reader's advice about flags, with the Uploads page's choices in their place.</summary>
internal static class ReadingAdvice
{
    public static IReadOnlyList<Rephrasing> All { get; } =
    [
        // Columns that may matter. The page asks about each.
        new(
            "If so, give those rows their status in '{header}'; if not, {flag}.",
            "If so, give those rows their status in '{header}'; if not, {flag} on the Uploads page."),
        new("If so, give {rules}; if not, {flag}.", "Answer this under 'Read again with other rules' on the Uploads page."),

        // Which column is which
        new(" table has no dbh_cm or d05_cm column. ", " table has no column for the diameter. "),
        new(" table has no {column} column. ", " table has no column for {column}. "),
        new(
            "Name it with --column {column}=HEADER, or give --set {name}=VALUE.",
            "On the Uploads page, choose the column that holds it, or give one value for all rows."),
        new("If it is no {kind} table, give {flag}.", "If it is no {kind} table, {flag}."),
        new("If it tells the dead ones, give {flag}.", "If it tells the dead ones, {flag} on the Uploads page."),
        new(
            "no size: area_m2, radius_m or baf_m2_ha. Name it, as in --column radius_m=HEADER, or give --set area_m2=VALUE.",
            "no size: an area, a radius or a basal area factor. On the Uploads page, choose its column, or give one size for all plots."),
        new(
            "Give area_m2, radius_m or baf_m2_ha (as a column, in a plots table or with --set), or per_ha for each tree.",
            "On the Uploads page, choose the column of its area, radius or basal area factor, or give one size for all plots. "
                + "The trees per hectare of each row serve too."),
        new("does not say its unit. Give {flag}, or {others} in its place.", "does not say its unit. Choose the unit on the Uploads page."),
        new("Say which holds, with {flag} or {flag2}.", "Choose the right unit on the Uploads page."),
        new("For the route stated, choose, as in {flag}.", "To use stated masses, choose one on the Uploads page."),
        new("Choose, as in {flag}.", "Choose one on the Uploads page."),
        new("For the other, give {flag}.", "For the other, {flag} on the Uploads page."),
        new("If it is the stratum's area, give {flag}.", "If it is the stratum's area, {flag} on the Uploads page."),
        new("If it is about something else, give {flag}.", "If it is about something else, {flag} on the Uploads page."),
        new("If it is something else, give {flag}.", "If it is something else, {flag} on the Uploads page."),
        new("If that is wrong, give --column dbh_{unit}=dbh.", "If that is wrong, choose {unit} as its unit on the Uploads page."),
        new("For the diameter as measured, give {flag}.", "For the diameter as measured, {flag} on the Uploads page."),
        new("If the column holds fractions, give {flag}.", "If the column holds fractions, {flag} on the Uploads page."),
        new(
            "Add one, or name it with --column campaign=HEADER. Only if all rows are of one census, give --set campaign=YEAR.",
            "Add one, or choose its column on the Uploads page. Only if all rows are of one census, give one year for all rows there."),
        new("Add one, or give --set campaign=YEAR.", "Add one, or give one year for all rows under More rules on the Uploads page."),
        new("Give them a campaign column, or {flag}.", "Give them a campaign column, or one campaign for all rows on the Uploads page."),
        new("or give every row one, as in --set species=Betula.", "or give one species for all rows on the Uploads page."),

        // Keys
        new("independently of each other, give {flag}.", "independently of each other, {flag} on the Uploads page."),
        new(
            "If these are two plots, give {flag}; if one, {flag2}.",
            "If these are two plots, {flag} on the Uploads page; if one, {flag2}."),
        new(
            "If strata are named within units, give {flag}, and the plots both columns.",
            "If strata are named within units, {flag} on the Uploads page, and give the plots both columns."),
        new("If points are numbered within clusters, give {flag}.", "If points are numbered within clusters, {flag} on the Uploads page."),
        new(
            "give --column plot={group}+plot; else make them agree.",
            "choose the {group} and the plot together as the plot on the Uploads page; else make them agree."),
        new(
            "give --column stem=HEADER, or --set stem=by_row. For two censuses, give --column campaign=HEADER.",
            "choose the stem's column on the Uploads page, or let each row be a stem. For two censuses, choose the campaign's column."),
        new("its own tag (--column tree=TAG+STEM);", "its own tag (on the Uploads page, two columns can make one tag);"),
        new("ark a second crew's rows with check_crew.", "ark a second crew's rows in a column named check_crew."),
        new("with check_crew, or give --ignore crew if", "in a column named check_crew, or leave the crew unread on the Uploads page if"),

        // Tables and files
        new(
            "Map its columns with --column NAME=HEADER, or say what it is with {flag} (trees, plots, ... or ignore).",
            "On the Uploads page, say what the table and its columns hold, or leave it out."),
        new("If these are standing dead trees, give {flag}.", "If these are standing dead trees, {flag} on the Uploads page."),
        new(
            "on the same plot area, give {flag}; if they are lying dead wood, {flag2}; if not, {flag3}.",
            "on the same plot area, or lying dead wood, say so on the Uploads page; if not, {flag3}."),
        new("on the same plot area, give {flag}; if not, {flag2}.", "on the same plot area, {flag} on the Uploads page; if not, {flag2}."),
        new(
            "of the same visit and plot area, give {flag} {flag2}. If they are another visit's,",
            "of the same visit and plot area, {flag} and {flag2} on the Uploads page. If they are another visit's,"),
        new("Otherwise leave one out, with {flag}.", "Otherwise leave one out on the Uploads page."),
        new("name the sheets that you want with --sheet.", "name it under More rules on the Uploads page, or unhide it."),
        new("name other sheets with --sheet,", "choose other sheets on the Uploads page,"),
        new(
            "If it is a method or a list of equations, name it method.json or equations.json.",
            "Set the method on the Settings page, and add equations on the Equations page."),
        new(
            "name the encoding, as in --encoding windows-1251.",
            "choose the alphabet of the text under More rules on the Uploads page, or save the file as UTF-8."),
        new(
            "Choose one, as in --where {header}={id}:",
            "Choose one on the Uploads page, by keeping only the rows whose {header} is, say, {id}:"),
        new("--where leaves out whole visits by", "The filter of rows leaves out whole visits by"),
        new("or give a --where on one of its own headers too.", "or filter by one of its own columns too, on the Uploads page."),

        // Cells and codes
        new("Give --decimal point or --decimal comma.", "Choose the decimal mark under More rules on the Uploads page."),
        new(
            "if it marks a missing value, name it with --missing.",
            "if it marks a missing value, add the mark under More rules on the Uploads page."),
        new("Give --date-order dmy or --date-order mdy.", "Choose the order of dates under More rules on the Uploads page."),
        new("Correct it, or say what it means, as in {flag}.", "Correct it, or choose what the code means on the Uploads page."),
        new("To move it, give {flag}.", "To move it, {flag} on the Uploads page."),
        new("Fill it in, or give {flag} to weigh such trees", "Fill it in, or {flag} on the Uploads page, to weigh such trees"),
        new(
            "too small to measure, give {flag}. To leave them out although that understates their plots, give {flag2}.",
            "too small to measure, say so on the Uploads page. They can also be left out there, although that understates their plots."),
        new("If it is yours, map it with --code.", "If the code is your own, choose its species on the Uploads page."),

        // Rules that are malformed, or found nothing to work on
        new(
            "--set {column}={value} replaces the values in '{header}'. Leave it out to use them.",
            "One value for all rows, {value}, replaces the values in '{header}'. Remove it on the Uploads page to use them."),
        new(
            "--column {column}={header}: no table that takes {name} has that header.",
            "No table that takes {column} has the header '{header}'."),
        new("--where {header}={value}: no table has that header.", "Rows are filtered by '{header}', but no table has that header."),
        new("--sheet {sheet}: no workbook has that sheet.", "No workbook has the sheet '{sheet}'."),
        new("--table {table}: no file or sheet has that name.", "No file or sheet is named '{table}'."),
        new(
            "--set {table}:{column}: no file or sheet of that name takes that column.",
            "No file or sheet named '{table}' takes a value for {column}."),
        new("--code {column}:{theirs}={ours} matched no value.", "No row has the code '{theirs}' as {column}."),
        new(
            "--set {column}={value}: no table that was read takes it.",
            "No table that was read takes {column}, which was given as {value} for all rows."),
        new("--where {header}={value} matched no row.", "No row has '{value}' in '{header}', by which rows are filtered."),
        new("Ours comes first, as in dbh_cm=DIAM; 'forestcarbon template --list' lists them.", "Choose from the list on the Uploads page."),
        new("^--{rule} takes one of {words}, not '", "The choice of {rule} takes one of {words}, not '"),
        new("^--{rule} takes {shape}, not '{text}'.", "The {rule} rule '{text}' is incomplete. Choose it again on the Uploads page."),

        // A value that was given for all rows has its flag for a header.
        new("^--set {column} is ", "The value given for all rows as {column} is "),
        new("^--set {column} has no value", "The value given for all rows as {column} is empty"),
        new(" in --set {column}.", " in the value given for all rows."),
        new("'--set {column}'", "{column} given for all rows"),
    ];
}
