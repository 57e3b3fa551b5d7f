using System.Diagnostics;
using System.Net;
using System.Text.Json;
using ForestCarbon.Benchmarks.Speed;
using ForestCarbon.Platform.Storage;
using ForestCarbon.TestSupport;

namespace ForestCarbon.Benchmarks.Season;

/// <summary>One process on SQLite takes a large inventory, then one plot at a time, and is then killed and started again.</summary>
internal static class SeasonBenchmark
{
    private const int Plots = 10_000;

    // Somebody downloads every plot's figures after one sync in so many.
    private const int WholeEvery = 10;

    /// <returns>False if the last report is not what <c>estimate</c> gives.</returns>
    public static async Task<bool> RunAsync(int count)
    {
        await using var installation = await Installation.CreateAsync(StoreKind.Sqlite);
        var server = await installation.SpawnAsync();
        var api = await server.Api.NewProjectAsync();
        await api.UploadAsync([.. SeasonInventory.Setup, SeasonInventory.Trees(first: 1, Plots)]);
        await OverviewAsync(api, uploads: 1);
        var before = await MeasureAsync(installation);
        List<Sync> syncs = [];
        for (var number = 1; number <= count; number++)
        {
            syncs.Add(await SyncAsync(server, api, number));
        }

        var after = await MeasureAsync(installation);
        server.Process.Kill();
        var clock = Stopwatch.StartNew();
        server = await installation.SpawnAsync();
        api = api with { Address = server.Address };
        await OverviewAsync(api, uploads: 1 + count);
        var restart = clock.Elapsed.TotalSeconds;
        await api.UploadAsync(SeasonInventory.Trees(Plots + count + 1, count: 1));
        await OverviewAsync(api, uploads: 2 + count);
        var restartAndSync = clock.Elapsed.TotalSeconds;
        var (offline, isSame) = CompareWithEstimate((await api.GetAsync("reports/latest")).Expect(HttpStatusCode.OK), Plots + count + 1);

        Console.WriteLine($"{Plots:N0} plots of {SeasonInventory.TreesPerPlot} trees, then {count:N0} syncs of one plot.\n");
        Table.Header("Measure", "Result", "Goal");
        Table.Row("The inventory: kept for ever; cached", $"{before.Durable / 1e6:0} MB; {before.Cached / 1e6:0} MB", "");
        Table.Row("Kept for ever, for each sync", $"{(after.Durable - before.Durable) / 1e3 / count:0} KB", "");
        Table.Row("On disk, with the cache, for each sync", $"{(after.OnDisk - before.OnDisk) / 1e3 / count:0} KB", "at most 200");
        Table.Row("A whole `estimate`", $"{offline:0.00} s", "");
        PrintSyncs(syncs, offline);
        Table.Row("From a restart to the latest report", $"{restart:0.0} s", "under 10");
        Table.Row("From a restart to the report of a new sync", $"{restartAndSync:0.0} s", "under 10");
        Table.Row("The last report equals `estimate`", isSame ? "digit for digit" : "NO", "");
        return isSame;
    }

    private static void PrintSyncs(List<Sync> syncs, double offline)
    {
        void PrintTime(string title, Func<Sync, double?> seconds, string goal)
        {
            var times = syncs.Select(seconds).OfType<double>().ToList();
            var (median, slow) = (Quantile(times, 0.5), Quantile(times, 0.9));
            Table.Row($"{title}: median; 90th percentile", $"{median:0.00} s, {median / offline:0%} of `estimate`; {slow:0.00} s", goal);
        }

        PrintTime("From a sync to its report's overview", sync => sync.ToOverview, "median under 33%");
        PrintTime("From a sync to the last byte of its whole report", sync => sync.ToWhole, "");
        PrintTime("The server's processor time up to the overview", sync => sync.Processor, "");
        var fifths = syncs.Select(sync => sync.ResidentMb).Chunk((syncs.Count + 4) / 5).Select(fifth => $"{Quantile(fifth, 0.5):0}");
        Table.Row("Resident memory: median of each fifth of the syncs", $"{string.Join(", ", fifths)} MB", "flat");
        Table.Row("Resident memory: the most after any sync", $"{syncs.Max(sync => sync.ResidentMb):0} MB", "");
    }

    private static async Task<Sync> SyncAsync(ServiceProcess server, ApiClient api, int number)
    {
        using var process = Process.GetProcessById(server.Process.Id);
        var plot = SeasonInventory.Trees(Plots + number, count: 1);
        var processor = process.TotalProcessorTime;
        var clock = Stopwatch.StartNew();
        await api.UploadAsync(plot);
        await OverviewAsync(api, uploads: 1 + number);
        var toOverview = clock.Elapsed.TotalSeconds;
        process.Refresh();
        var sync = new Sync(toOverview, ToWhole: null, (process.TotalProcessorTime - processor).TotalSeconds, process.WorkingSet64 / 1e6);
        if (number % WholeEvery != 1)
        {
            return sync;
        }

        var whole = await api.GetAsync("reports/latest");
        return whole.Status == HttpStatusCode.OK
            ? sync with { ToWhole = clock.Elapsed.TotalSeconds }
            : throw new InvalidOperationException($"{whole}");
    }

    private static Task<JsonElement> OverviewAsync(ApiClient api, int uploads) =>
        api.WaitForAsync("reports/latest/overview", overview => overview.Number("uploads") == uploads);

    private static async Task<(long Durable, long Cached, long OnDisk)> MeasureAsync(Installation installation)
    {
        using var store = installation.OpenStore();
        var (durable, cached) = (0L, 0L);
        foreach (var collection in await store.ListCollectionsAsync(default))
        {
            var bytes = await store.ScanAllAsync(collection, KeyRange.All, default, pageSize: 16)
                .Select(document => (long)document.Key.Length + document.Body.Length)
                .SumAsync();
            (durable, cached) = CacheCollections.Contains(collection) ? (durable, cached + bytes) : (durable + bytes, cached);
        }

        return (durable, cached, await store.MeasureBytesAsync(default));
    }

    private static (double Seconds, bool IsSame) CompareWithEstimate(JsonElement report, int plots)
    {
        using var scratch = new ScratchFolder();
        Directory.CreateDirectory(scratch["inventory"]);
        foreach (var (name, text) in SeasonInventory.Setup.Append(SeasonInventory.Trees(first: 1, plots)))
        {
            File.WriteAllText(scratch[$"inventory/{name}"], text);
        }

        var (seconds, _) = EstimateBenchmark.Time(scratch["inventory"], scratch);
        var offline = JsonSerializer.Deserialize<JsonElement>(File.ReadAllBytes(scratch["result.json"]));
        string[] compared = ["figures", "campaigns", "uncertainty_budget", "breakdowns", "equations", "height_curves", "plots"];
        return (seconds, compared.All(member => offline.GetProperty(member).GetRawText() == report.GetProperty(member).GetRawText()));
    }

    private static double Quantile(IEnumerable<double> values, double share)
    {
        List<double> sorted = [.. values.Order()];
        return sorted[(int)(share * sorted.Count)];
    }

    /// <summary>Times are in seconds.</summary>
    private sealed record Sync(double ToOverview, double? ToWhole, double Processor, double ResidentMb);
}
