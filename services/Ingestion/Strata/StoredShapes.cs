using ForestCarbon.Contracts.Uploads;
using NetTopologySuite.IO;

namespace ForestCarbon.Ingestion.Strata;

/// <summary>Turns strata's shapes into what is stored, and back.</summary>
internal static class StoredShapes
{
    public static StoredBoundary ToStored(this StratumShape stratum) => new(stratum.Name, stratum.Features, stratum.Shape.AsBinary());

    public static List<StratumShape> ToShapes(this StoredBoundaries boundaries) =>
        [.. boundaries.Strata.Select(each => new StratumShape(each.Name, each.Features, new WKBReader().Read(each.Shape)))];
}
