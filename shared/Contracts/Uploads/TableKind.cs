namespace ForestCarbon.Contracts.Uploads;

public enum TableKind
{
    Strata,
    Plots,
    Trees,
    Quadrats,
    Soil,
    Felled,
    Stands,
    Harvest,
    Subsamples,
    Sections,
    Discs,
    Species,
    Points,
    Logs,
}
