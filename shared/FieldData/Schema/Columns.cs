using ForestCarbon.Forestry.Allometry;

namespace ForestCarbon.FieldData.Schema;

/// <summary>Every column. The ranges bound what is possible, not what is likely: the checks warn of the unlikely.</summary>
internal static class Columns
{
    private static readonly List<Column> All = [];

    public static readonly Column Plot = Text("plot plotid plotno plotnr plotnum plotnumber plotname plotcode sampleplot");
    public static readonly Column Date = Text("date visitdate surveydate measurementdate measuredate datemeasured sampledate samplingdate");
    public static readonly Column Campaign = Text("campaign census surveyyear inventoryyear measurementyear recordcycle");
    public static readonly Column Stratum = Text("stratum strata stratumid stratumname stratumcode");
    public static readonly Column AreaM2 = Positive("area plotarea plotsize", Units.SquareMetres, 1_000_000);
    public static readonly Column RadiusM = Positive("radius plotradius", Units.Metres, 500);
    public static readonly Column BafM2Ha = Positive("baf basalareafactor", Units.BasalArea, 100);
    public static readonly Column SlopeDeg = Between("slope plotslope", Units.Degrees, 0, 89);
    public static readonly Column SmallAreaM2 = Positive("small_area smallplotarea", Units.SquareMetres, 1_000_000);
    public static readonly Column SmallBelowCm = Positive("small_below", Units.Centimetres, 1200);
    public static readonly Column Latitude = Between("latitude lat", Units.Position, -90, 90);
    public static readonly Column Longitude = Between("longitude lon long lng", Units.Position, -180, 180);
    public static readonly Column Cleared = Text("cleared clearfelled clearcut");
    public static readonly Column Crew = Text("crew team crewid");
    public static readonly Column CheckCrew = Text("check_crew checkmeasurement qacrew");
    public static readonly Column StratumAreaHa = Positive("stratum_area", Units.Hectares, 1e10);

    public static readonly Column Tree = Text("tree treeid treeno treenr treenum treenumber tag treetag tagno tagnumber");
    public static readonly Column Species =
        Text("species treespecies speciesname speciescode scientificname latinname taxon spp sp");

    public static readonly Column DbhCm = Add(new Column(All.Count,
        [new("dbh diameter diam dia d13 d130 treedbh diameteratbreastheight", Units.Centimetres),
            new("girth circumference gbh cbh", Units.Girths)])
    {
        Most = 1200,
        ExcludesLeast = true,
    });

    public static readonly Column D05Cm = Positive("d05 d50", Units.Centimetres, 1200);
    public static readonly Column HeightM = Positive("height ht h treeheight totalheight", Units.Metres, 130);
    public static readonly Column Status = Text("status treestatus livedead livestatus healthstatus");
    public static readonly Column Count = Between("count tally treecount ntrees numberoftrees", Units.Plain, 0, 1_000_000);
    public static readonly Column PerHa = Add(new Column(All.Count,
        [new("per treesper stemsper", Units.PerHectare), new("tph", Units.Plain), new("tpa", Units.PerAcre)])
    {
        Most = 10_000_000,
    });

    public static readonly Column WoodDensity = Add(new Column(All.Count,
        [new("wood_density wd basicdensity basicwooddensity", Units.Density), new("wsg specificgravity woodspecificgravity", Units.Plain)])
    {
        Least = 0.05,
        Most = 1.5,
    });

    public static readonly Column PomM = Positive("pom hom pointofmeasurement heightofmeasurement measurementheight", Units.Metres, 30);
    public static readonly Column Decay = Text("decay decayclass decaycode decaycd decaystage");
    public static readonly Column Broken = Text("broken brokentop snapped");
    public static readonly Column MinDbhCm = Between("min_dbh minimumdbh mindiameter dbhthreshold", Units.Centimetres, 0, 1200);

    public static readonly Column Visited = Text("visited plotvisited");
    public static readonly Column Genus = TextInFiles("genus genusname");
    public static readonly Column Stem = TextInFiles("stem stemno stemnr stemnum stemnumber stemid stemtag");
    public static readonly Column ForkDbhCm = SizeInFiles(1200, new("fork_dbh", Units.Centimetres), new("fork_girth", Units.Girths));
    public static readonly Column CrossDbhCm = SizeInFiles(1200, new Measure("cross_dbh", Units.Centimetres));
    public static readonly Column CountedAreaM2 = SizeInFiles(1_000_000, new Measure("counted_area", Units.SquareMetres));
    public static readonly Column CountedRadiusM = SizeInFiles(500, new Measure("counted_radius", Units.Metres));
    public static readonly Column DepthCm = SizeInFiles(1200, new Measure("depth depthinterval depthrange soildepth", Units.Centimetres));

    public static readonly Column Cluster = Text("cluster clusterid clusterno clusternr clusternum clusternumber clustername clustercode");

    // A share may exceed 1, where an agency has scaled it up for the land that its crews could not reach.
    public static readonly Column ForestShare = Share("forest_share forestfraction forestprop forestproportion", "forest_pct pctforest");
    public static readonly Column SampledShare = Share("sampled_share sampledfraction sampledprop", "sampled_pct", isCover: true);
    public static readonly Column ForestGained = Share("forest_gained forestgainedshare", "gained_forest_pct");
    public static readonly Column ForestLost = Share("forest_lost forestlostshare", "lost_forest_pct");
    public static readonly Column TransectM = WithUnit("transect", Units.Metres, 100_000);
    public static readonly Column LogAreaM2 = WithUnit("log_area", Units.SquareMetres, 1_000_000);
    public static readonly Column LogDiameterCm = Positive("diameter diam dia d logdiameter", Units.Centimetres, 1200);

    public static readonly Column AbovegroundKg = WithUnit("aboveground agb abovegroundbiomass abovegroundmass", Units.Kilograms, 2e6);
    public static readonly Column RootsKg = WithUnit("roots bgb belowground belowgroundbiomass rootbiomass", Units.Kilograms, 2e6);
    public static readonly Column AbovegroundCarbonKg = WithUnit("aboveground_carbon agc carbonaboveground", Units.Kilograms, 2e6);
    public static readonly Column RootsCarbonKg = WithUnit("roots_carbon bgc belowgroundcarbon rootcarbon", Units.Kilograms, 2e6);

    /// <summary>What a tree table itself says that a tree holds.</summary>
    public static readonly Column[] StatedMasses = [AbovegroundKg, RootsKg, AbovegroundCarbonKg, RootsCarbonKg];

    public static readonly Column EstimationUnit = Text("unit estimationunit estnunit estunit unitid unitname");
    public static readonly Column PostStratum = Text("post_stratum poststratified");
    public static readonly Column ConvertedFrom = Text("converted_from formerlanduse previouslanduse formeruse");
    public static readonly Column SoilType = Text("soil_type");

    public static readonly Column SpeciesCode = Text("code speciescode spcode spcd sp spp symbol mnemonic");
    public static readonly Column SpeciesName = Text("species speciesname scientificname latinname latin taxon binomial");

    public static readonly Column AreaHa = Positive("area stratumarea standarea grossarea", Units.Hectares, 1e10);
    public static readonly Column StockedFraction = Positive("stocked", Units.Fraction, 1);
    public static readonly Column PlantedYear = Between("planted_year plantingyear yearplanted planted", Units.Plain, 1000, 2200);
    public static readonly Column Control = Text("control controlstratum");

    public static readonly Column Quadrat = Text("quadrat quadratid quadratno frame");
    public static readonly Column Pool = Text("pool");
    public static readonly Column QuadratAreaM2 = Positive("area quadratarea framearea", Units.SquareMetres, 10_000);
    public static readonly Column DryMassG = Between("dry_mass dryweight", Units.Grams, 0, 1e8);
    public static readonly Column CarbonPct = Between("carbon c carboncontent organiccarbon soc", Units.Percent, 0, 100);

    public static readonly Column Core = Text("core coreid coreno");
    public static readonly Column TopCm = Between("top depthtop topdepth upperdepth depthfrom", Units.Centimetres, 0, 5000);
    public static readonly Column BottomCm = Positive("bottom depthbottom bottomdepth lowerdepth depthto", Units.Centimetres, 5000);
    public static readonly Column BulkDensity = Positive("bulk_density bd drybulkdensity", Units.Density, 2.65);
    public static readonly Column StonesPct = Between("stones stoniness coarsefragments", Units.Percent, 0, 100);
    public static readonly Column FineRootsGL = Between("fine_roots", Units.GramsPerLitre, 0, 1000);
    public static readonly Column FineRootsCarbonPct = Between("fine_roots_carbon", Units.Percent, 0, 100);
    public static readonly Column BedrockCm = Between("bedrock depthtobedrock", Units.Centimetres, 0, 100_000);

    public static readonly Column VolumeDm3 = Positive("volume stemvolume vol", Units.Litres, 2_000_000);
    public static readonly Column Component = Text("component");
    public static readonly Column FreshKg = Between("fresh freshmass freshweight", Units.Kilograms, 0, 2_000_000);
    public static readonly Column SampleFreshG = Positive("sample_fresh samplefreshmass samplefreshweight", Units.Grams, 1e7);
    public static readonly Column SampleDryG = Positive("sample_dry sampledrymass sampledryweight", Units.Grams, 1e7);
    public static readonly Column Part = Text("part");
    public static readonly Column LengthM = Positive("length sectionlength", Units.Metres, 130);
    public static readonly Column BottomDiameterCm = Positive("bottom_diameter lowerdiameter buttdiameter", Units.Centimetres, 1200);
    public static readonly Column MidDiameterCm = Positive("mid_diameter middlediameter", Units.Centimetres, 1200);
    public static readonly Column TopDiameterCm = Between("top_diameter upperdiameter", Units.Centimetres, 0, 1200);
    public static readonly Column DiscDryG = Positive("dry drymass dryweight", Units.Grams, 1e7);
    public static readonly Column DisplacedG = Positive("displaced displacedwater", Units.Grams, 1e7);
    public static readonly Column BasicDensity = Positive("density basicdensity", Units.Density, 1.5);

    public static readonly Column Stand = Text("stand standid standname standno");
    public static readonly Column Age = Between("age standage treeage", Units.Years, 0, 6000);
    public static readonly Column VolumeM3Ha = Between("volume standvolume vol", Units.StandVolume, 0, 15_000);
    public static readonly Column VolumeBasis = Text("volume_basis basis");
    public static readonly Column YieldClass = Positive("yield_class yc", Units.Plain, 100);
    public static readonly Column VolumeCiPct = Between("volume_ci", Units.Percent, 0, 1000);

    /// <summary>The harvest table's responses; each one's stem is the response's name.</summary>
    public static readonly Column[] HarvestResponses =
    [
        Mass($"{Responses.Aboveground} agb abovegroundbiomass abovegroundmass"),
        Mass($"{Responses.Stem} stemmass stembiomass"),
        Mass($"{Responses.Branches} branch branchmass branchbiomass"),
        Mass($"{Responses.Foliage} leaves needles foliagemass foliagebiomass"),
        Mass($"{Responses.Roots} root rootmass rootbiomass"),
        VolumeDm3,
        Mass(Responses.StemAndBranches),
        Mass(Responses.Crown),
        Mass(Responses.Timber),
        Mass(Responses.RootsWithoutStock),
        Mass(Responses.StemWood),
        Mass(Responses.Bark),
        Mass(Responses.LiveBranches),
        Mass(Responses.DeadBranches),
        Mass(Responses.WholeTree),
    ];

    public static int Total => All.Count;

    private static Column Text(string stems) => Add(new Column(All.Count, [new(stems, null)]));

    private static Column TextInFiles(string stems) => Add(new Column(All.Count, [new(stems, null)]) { IsOnlyInFiles = true });

    private static Column SizeInFiles(double most, params Measure[] measures) =>
        Add(new Column(All.Count, measures) { Most = most, ExcludesLeast = true, IsOnlyInFiles = true });

    private static Column Share(string stems, string inPercent, bool isCover = false) =>
        Add(new Column(All.Count, [new(stems, Units.Share), new(inPercent, Units.Hundredths)])
        {
            Most = isCover ? 1 : 1.5,
            ExcludesLeast = isCover,
            Remedy = $"Half of a plot is 0.5. Correct it, or for percentages call the column {stems.Split(' ')[0]}_pct.",
        });

    private static Column WithUnit(string stems, Unit[] units, double most) =>
        Add(new Column(All.Count, [new(stems, units)]) { Most = most, NeedsUnit = true });

    private static Column Mass(string stems) => Between(stems, Units.Kilograms, 0, 2_000_000);

    private static Column Positive(string stems, Unit[] units, double most) =>
        Add(new Column(All.Count, [new(stems, units)]) { Most = most, ExcludesLeast = true });

    private static Column Between(string stems, Unit[] units, double least, double most) =>
        Add(new Column(All.Count, [new(stems, units)]) { Least = least, Most = most });

    private static Column Add(Column column)
    {
        All.Add(column);
        return column;
    }
}
