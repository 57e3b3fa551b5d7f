using System.Globalization;
using System.Text;
using MathNet.Numerics.Distributions;

namespace ForestCarbon.Benchmarks.Samples;

/// <summary>Writes the tables of samples/national: two campaigns on the grid of an invented <see cref="Island"/>.</summary>
internal sealed class NationalSample
{
    private static readonly int[] Years = [Island.FirstYear, Island.SecondYear];
    private static readonly string[] Decay = ["sound", "intermediate", "rotten"];

    private readonly Random random = new(2);
    private readonly StringBuilder trees = new("plot,campaign,tree,species,dbh_cm,height_m,status\n");
    private readonly StringBuilder logs = new("plot,campaign,diameter_cm,decay\n");
    private readonly StringBuilder quadrats = new("plot,campaign,pool,quadrat,area_m2,dry_mass_g,carbon_pct\n");
    private readonly StringBuilder soil = new("plot,campaign,core,top_cm,bottom_cm,bulk_density_g_cm3,carbon_pct\n");
    private readonly StringBuilder plots = new(
        "plot,date,cluster,stratum,visited,forest_share,area_m2,transect_m,latitude,longitude,"
        + "owner,county,canopy_m,soil_type,converted_from,converted_year\n");

    public static void Write(string folder)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var tracts = Island.Tracts(new Random(1)).ToList();
        var sample = new NationalSample();
        foreach (var (number, tract) in tracts.Where(tract => tract.IsSampled).Index())
        {
            sample.Add($"C{number + 1:00}", tract);
        }

        var strata = new StringBuilder("stratum,unit,area_ha,canopy_m\n");
        var byStratum = tracts.GroupBy(tract => (tract.Stratum, tract.Unit));
        foreach (var stratum in byStratum.OrderBy(each => each.Key.Stratum, StringComparer.Ordinal))
        {
            var sites = stratum.SelectMany(tract => tract.Sites).ToList();
            var areaHa = sites.Count * Island.HectaresPerSite;
            Line(strata, $"{stratum.Key.Stratum},{stratum.Key.Unit},{areaHa},{sites.Average(site => site.CanopyM):0.000}");
        }

        Directory.CreateDirectory(folder);
        foreach (var (name, table) in new[]
        {
            ("strata", strata), ("plots", sample.plots), ("trees", sample.trees),
            ("logs", sample.logs), ("quadrats", sample.quadrats), ("soil", sample.soil),
        })
        {
            File.WriteAllText(Path.Combine(folder, $"{name}.csv"), table.ToString());
        }

        double Hectares(Func<Site, double> share) => tracts.SelectMany(tract => tract.Sites).Sum(share) * Island.HectaresPerSite;
        double Yearly(int sign) => Hectares(site => Math.Max(0, sign * (site.SecondShare - site.FirstShare))) / (Years[1] - Years[0]);
        Console.WriteLine($"The island has {Hectares(site => site.SecondShare):N0} ha of forest in {Island.SecondYear}.");
        Console.WriteLine($"It gained {Yearly(1):N0} ha a year, and lost {Yearly(-1):N0}.");
    }

    private static void Line(StringBuilder table, string row) => table.Append(row).Append('\n');

    private void Add(string cluster, Tract tract)
    {
        var day = random.Next(1, 29);
        foreach (var (index, site) in tract.Sites.Index())
        {
            var plot = $"{cluster}-{index + 1}";
            var missed = random.NextDouble() < 0.05 ? Years[random.Next(2)] : 0;
            foreach (var year in Years)
            {
                var measured = year == missed ? "no,,," : $"yes,{ShareIn(site, year)},200,30";
                var place = $"{59 + (site.NorthKm / 111.2):0.0000},{-15 + (site.EastKm / 57):0.0000}";
                var past = site.Conversion is var (use, when) && when <= year ? $"{use},{when}" : ",";
                var facts = $"{site.Owner},{site.County},{site.CanopyM},{site.Soil},{past}";
                Line(plots, $"{plot},{year}-08-{day:00},{cluster},{tract.Stratum},{measured},{place},{facts}");
            }

            AddTrees(plot, site, missed);
            AddGround(plot, site, Array.FindAll(Years, year => year != missed && ShareIn(site, year) > 0));
        }
    }

    private static double ShareIn(Site site, int year) => year == Island.FirstYear ? site.FirstShare : site.SecondShare;

    private void AddTrees(string plot, Site site, int missed)
    {
        var species = random.NextDouble() < 0.7 ? "Picea abies" : "Pinus sylvestris";
        var cutShare = site.SecondShare == 0 ? 1 : site.Age > 35 && random.NextDouble() < 0.15 ? 0.3 : 0;
        var old = (int)Math.Round(site.FirstShare * random.Next(9, 16));
        var planted = (int)Math.Round(Math.Max(0, site.SecondShare - site.FirstShare) * 10);
        for (var tag = 1; tag <= old + planted; tag++)
        {
            var slenderness = LogNormal.Sample(random, 0, 0.06);
            void Row(int year, double dbhCm, string status)
            {
                var heightM = 1.3 + (slenderness * Math.Pow(dbhCm / (1.5 + (0.2 * dbhCm)), 2));
                var size = status == "cut" ? "," : tag % 3 == 1 ? $"{dbhCm:0.0},{heightM:0.0}" : $"{dbhCm:0.0},";
                trees.Append(year == missed ? "" : $"{plot},{year},{tag},{species},{size},{status}\n");
            }

            if (tag > old)
            {
                Row(Island.SecondYear, 2.8 + random.NextDouble(), "live");
                continue;
            }

            var firstCm = Math.Max(2.8, site.MeanDbhCm * LogNormal.Sample(random, 0, 0.2));
            var fate = random.NextDouble() < cutShare ? "cut" : random.NextDouble() < 0.025 ? "dead" : "live";
            var growthCm = fate == "live" ? 3 * Math.Exp(-site.Age / 60) * LogNormal.Sample(random, 0, 0.2) : 0;
            Row(Island.FirstYear, firstCm, "live");
            Row(Island.SecondYear, firstCm + growthCm, fate);
        }
    }

    private void AddGround(string plot, Site site, int[] years)
    {
        var isPeat = site.Soil != "mineral";
        var carbonPct = (isPeat ? 42 : 3.5) * LogNormal.Sample(random, 0, isPeat ? 0.05 : 0.25);
        var litterG = (40 + (6 * site.Age * Math.Sign(site.FirstShare))) * LogNormal.Sample(random, 0, 0.25);
        var fallen = Enumerable.Range(0, Poisson.Sample(random, 0.01 + (site.Age * site.FirstShare / 60)))
            .Select(_ => (DiameterCm: Math.Max(7, site.MeanDbhCm * LogNormal.Sample(random, -0.3, 0.25)), Stage: random.Next(-1, 3)))
            .ToList();
        foreach (var year in years)
        {
            var later = year == Island.FirstYear ? 0 : 1;
            var corePct = carbonPct * LogNormal.Sample(random, later * (isPeat ? -0.002 : 0.006), 0.02);
            Line(soil, $"{plot},{year},1,0,30,{(isPeat ? 0.15 : 0.85)},{corePct:0.00}");
            Line(quadrats, $"{plot},{year},litter,1,0.25,{(litterG + (20 * later)) * LogNormal.Sample(random, 0, 0.08):0},47");
            foreach (var (diameterCm, stage) in fallen.Where(log => log.Stage + later >= 0))
            {
                Line(logs, $"{plot},{year},{diameterCm:0},{Decay[Math.Min(2, stage + later)]}");
            }
        }
    }
}
