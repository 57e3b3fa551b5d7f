using System.Globalization;
using ForestCarbon.Benchmarks.Calibration;
using ForestCarbon.Benchmarks.Coverage;
using ForestCarbon.Benchmarks.Designs;
using ForestCarbon.Benchmarks.Field;
using ForestCarbon.Benchmarks.Habits;
using ForestCarbon.Benchmarks.Samples;
using ForestCarbon.Benchmarks.Season;
using ForestCarbon.Benchmarks.Speed;

switch (args)
{
    case ["estimate"]:
        EstimateBenchmark.Run();
        return 0;
    case ["services"]:
        await ServicesBenchmark.RunAsync();
        return 0;
    case ["season"]:
        return await SeasonBenchmark.RunAsync(count: 500) ? 0 : 1;
    case ["season", var syncs] when Number(syncs) > 0:
        return await SeasonBenchmark.RunAsync(Number(syncs)) ? 0 : 1;
    case ["tablets"]:
        await FieldBenchmark.TabletsAsync();
        return 0;
    case ["restart"]:
        await FieldBenchmark.RestartAsync();
        return 0;
    case ["large-upload"]:
        await FieldBenchmark.LargeUploadAsync();
        return 0;
    case ["coverage"]:
        CoverageBenchmark.Run();
        return 0;
    case ["designs"]:
        DesignBenchmark.Run(unitsPerRegion: 100, names: []);
        return 0;
    case ["designs", var units, .. var names]:
        DesignBenchmark.Run(Number(units), names);
        return 0;
    case ["habits"]:
        HabitBenchmark.Run(inventories: 500);
        return 0;
    case ["habits", var count] when Number(count) > 1:
        HabitBenchmark.Run(Number(count));
        return 0;
    case ["calibration", "--executable", .. var tables] when tables.Length > 0 && tables.All(File.Exists):
        CalibrationBenchmark.Run(tables, startsProcesses: true);
        return 0;
    case ["calibration", .. var tables] when tables.Length > 0 && tables.All(File.Exists):
        CalibrationBenchmark.Run(tables, startsProcesses: false);
        return 0;
    case ["inventory", var folder]:
        NationalInventory.Write(folder, EstimateBenchmark.Plots);
        return 0;
    case ["national-sample", var folder]:
        NationalSample.Write(folder);
        return 0;
    default:
        Console.Error.WriteLine("""
            Usage: dotnet run -c Release --project tests/Benchmarks -- NAME
              estimate          the whole process on a million trees, beside R
              services          the same trees from upload to report, then one plot more
              season [N]        10,000 plots, then 500 or N syncs of one plot: bytes stored, time, memory and a restart
              tablets           50 tablets at once send 2,000 visits, each twice
              restart           Ingestion starts again on a project of 5,000 uploads
              large-upload      five million rows and over 500 MB in one upload
              coverage          how often the 95% intervals hold a known truth
              designs [UNITS [DESIGN...]]
                                the same under each national design, with so many sampling units in each of two regions
              habits [N]        the change that crews' habits, storms and thinnings give, in 500 or N inventories of each
              calibration [--executable] TABLE...
                                what calibrating on a few trees does for the others, in tables of weighed trees
              inventory FOLDER  writes the million simulated trees, for a profiler
              national-sample FOLDER
                                writes the tables of samples/national
            """);
        return 2;
}

static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
