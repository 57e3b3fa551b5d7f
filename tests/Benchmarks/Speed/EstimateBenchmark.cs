using System.Diagnostics;
using System.Runtime.Intrinsics;
using ForestCarbon.TestSupport;

namespace ForestCarbon.Benchmarks.Speed;

/// <summary>Times the whole <c>estimate</c> process, from its start to the last byte of its JSON, beside R.</summary>
internal static class EstimateBenchmark
{
    public const int Plots = 10_000;

    private const int Draws = 1000;
    private const int Runs = 5;

    private static string Executable => ServiceProcess.OtherExecutable ?? Path.Combine(AppContext.BaseDirectory, "forestcarbon");

    public static void Run()
    {
        using var scratch = new ScratchFolder();
        var bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        Console.WriteLine($"{Environment.ProcessorCount} cores, {bits}-bit vectors, {Draws:N0} draws, median of {Runs} runs.\n");
        Table.Header("Trees", "Seconds", "Peak MB", "ns per tree and draw");
        TimeAndPrint(scratch, Plots / 10);
        TimeAndPrint(scratch, Plots * 10, runs: 1);
        TimeAndPrint(scratch, Plots);
        CompareWithR(scratch);
    }

    /// <summary>The median time and the highest peak of resident memory, by GNU time.</summary>
    public static (double Seconds, double PeakMb) Time(string inventory, ScratchFolder scratch, int count = Runs)
    {
        const string Script = """/usr/bin/time -f '%e %M' -o "$3" "$0" estimate "$1" --json > "$2" && cat "$3" """;
        var runs = Enumerable.Range(0, count)
            .Select(_ => Output("sh", "-c", Script, Executable, inventory, scratch["result.json"], scratch["time.txt"])[0].Split(' '))
            .ToList();
        return (runs.Select(run => double.Parse(run[0])).Order().ElementAt(count / 2), runs.Max(run => double.Parse(run[1])) * 1024 / 1e6);
    }

    // In rounds, because a shared machine's speed drifts. In each, every program has the best of three runs.
    private static void CompareWithR(ScratchFolder scratch)
    {
        const int Rounds = 3;
        const int RunsInRound = 3;

        // BIOMASS holds several matrices of trees by draws, so R is given fewer trees.
        const int PlotsForR = 200;
        NationalInventory.Write(scratch["r"], PlotsForR);
        Console.WriteLine();
        Table.Header("Round", "Program", "ns per tree and draw", "Times as long as `estimate`");
        for (var round = 1; round <= Rounds; round++)
        {
            var seconds = Enumerable.Range(0, RunsInRound).Min(_ => Time(scratch["inventory"], scratch, count: 1).Seconds);
            var own = Nanoseconds(seconds, Plots);
            Table.Row($"{round}", "`estimate`", $"{own:0.00}", "");
            foreach (var line in Output("Rscript", Repository.PathOf("tests/Benchmarks/Speed/baseline.R"), scratch["r/trees.csv"]))
            {
                var cells = line.Split('\t');
                var nanoseconds = double.Parse(cells[1]);
                Table.Row($"{round}", cells[0], $"{nanoseconds:0}", $"{nanoseconds / own:0}");
            }
        }
    }

    private static double Nanoseconds(double seconds, int plots) => seconds * 1e9 / plots / NationalInventory.TreesPerPlot / Draws;

    private static void TimeAndPrint(ScratchFolder scratch, int plots, int runs = Runs)
    {
        NationalInventory.Write(scratch["inventory"], plots);
        var (seconds, peakMb) = Time(scratch["inventory"], scratch, runs);
        var trees = plots * NationalInventory.TreesPerPlot;
        Table.Row($"{trees:N0}", $"{seconds:0.00}", $"{peakMb:0}", $"{Nanoseconds(seconds, plots):0.00}");
    }

    private static string[] Output(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true });
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            : throw new InvalidOperationException($"{program} ended with {process.ExitCode}.");
    }
}
