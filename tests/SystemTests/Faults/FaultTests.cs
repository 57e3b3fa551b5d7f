using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.Json;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Reports;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Storage;
using ForestCarbon.Reporting.Bundles.Verifying;
using RabbitMQ.Client;

namespace ForestCarbon.SystemTests.Faults;

/// <summary>
/// Uploads go on while each kind of fault strikes once in a round. <c>FORESTCARBON_FAULT_UPLOADS</c> makes it longer, and
/// <c>FORESTCARBON_FAULT_SEED</c> changes the data, the order of the faults and their victims. The stored cache may hold nothing, so
/// every process clears it after each thing that it adds, and reports are read throughout.
/// </summary>
public sealed class FaultTests(ITestOutputHelper output)
{
    private const int UploadsInRound = 200;
    private const string BrokerKilled = "broker killed";
    private const string BrokerEmptied = "broker emptied";
    private const string StoreCut = "store cut off";

    private static readonly (string Name, string Text)[] Setup =
    [
        ("strata.csv", "stratum,area_ha\nnorth,1200\nsouth,450\n"),
        ("method.json", """{ "library": false, "carbon_fraction": { "value": 0.5, "sd": 0.01 }, "draws": 100 }"""),
        ("equations.json", TinyInventory.EquationsJson()),
    ];

    private readonly int uploads = Setting("FORESTCARBON_FAULT_UPLOADS", 84);
    private readonly Random random = new(Setting("FORESTCARBON_FAULT_SEED", 1));
    private int kills;

    [Fact]
    public async Task Every_accepted_upload_counts_once_through_kills_an_emptied_broker_and_a_lost_store()
    {
        Assert.SkipUnless(Broker.IsAvailable, Broker.Missing);
        await using var broker = new Broker();
        await using var installation = await Installation.CreateAsync(Mongo.IsAvailable ? StoreKind.MongoDb : StoreKind.Sqlite);
        using var line = new StoreLine(installation);
        installation.Settings["ConnectionStrings:RabbitMq"] = broker.Address;
        installation.Settings["ForestCarbon:StoredCacheMegabytes"] = "0";
        using var cluster = new Cluster(installation);
        await broker.StartAsync();
        foreach (var service in ServiceNames.All)
        {
            await cluster.StartAsync(service, Cluster.Both);
        }

        var api = await cluster.Api(0).NewProjectAsync();
        var setup = (await api.UploadAsync(Setup)).Text("id");
        await PublishRubbishAsync(broker);
        var crews = new Crews(cluster, api.Project, random);
        var faults = Schedule();
        var clock = Stopwatch.StartNew();
        for (var index = 0; index < faults.Count; index++)
        {
            var before = crews.AcceptedIds.Count;
            var share = (uploads * (index + 1) / faults.Count) - before;
            var sending = crews.SendAsync(share);
            var due = before + random.Next(1, Math.Max(2, share / 2));
            await Poll.UntilAsync(() => crews.AcceptedIds.Count >= due || sending.IsCompleted, "the moment to strike");
            await StrikeAndMendAsync(faults[index], cluster, broker, line);
            await ReadADraftAsync(cluster.Api(index % 2) with { Project = api.Project });
            await sending;
        }

        var sent = clock.Elapsed;
        var report = await api.ReportAsync(uploads + 1);
        output.WriteLine($"{uploads} uploads in {sent.TotalSeconds:F0} s; last report {(clock.Elapsed - sent).TotalSeconds:F1} s later.");
        output.WriteLine($"{faults.Count} faults, {kills} kills, {crews.Failures} attempts failed, {crews.Repeats} repeats.");
        await Offline.AssertSameAsync(report, [.. Setup, crews.AllInOneFile]);
        await AssertCountedOnceAsync(installation, api.Project, [setup, .. crews.AcceptedIds]);
        Assert.Equal(report.Text("id"), (await (cluster.Api(1) with { Project = api.Project }).ReportAsync(uploads + 1)).Text("id"));
        await AssertBusIsBackAsync(cluster, api);
        await AssertEveryReportOpensAsync(installation, api);
    }

    private static async Task AssertBusIsBackAsync(Cluster cluster, ApiClient api)
    {
        await Task.WhenAll(cluster.All.Select(each => each.WaitForAsync("/health/ready", health => health.Text("status") == "healthy")));
        await api.WaitForAsync("failures", page => page.Number("total") == 0);
    }

    // The store may be only just back, and then 503 is a fair answer for a moment.
    private static async Task ReadADraftAsync(ApiClient api)
    {
        var reply = await Poll.UntilAsync(() => api.GetAsync("reports/latest"), each => (int)each.Status is not (404 or 503), "a report");
        AssertAsKept(reply.Expect(HttpStatusCode.OK));
    }

    private static void AssertAsKept(JsonElement report) =>
        Assert.DoesNotContain(report.List("problems"), problem => problem.Text("code") == HeadlineFigures.DiffersCode);

    private static async Task AssertEveryReportOpensAsync(Installation installation, ApiClient api)
    {
        var reports = await api.ListAsync("reports?limit=1000");
        foreach (var id in reports.Select(report => report.Text("id")))
        {
            AssertAsKept((await api.GetAsync($"reports/{id}")).Expect(HttpStatusCode.OK));
        }

        using var store = installation.OpenStore();
        await Poll.UntilAsync(() => store.ScanKeysAsync("cache_entries", KeyRange.All, 1, default), keys => keys.Count == 0, "clearing");
        using var bundle = new MemoryStream((await api.GetAsync($"reports/{reports[reports.Count / 2].Text("id")}/bundle.zip")).Bytes);
        Assert.Empty(Verifier.Verify(bundle).Problems);
    }

    private static int Setting(string name, int unset) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : unset;

    private static async Task PublishRubbishAsync(Broker broker)
    {
        await using var connection = await new ConnectionFactory { Uri = new Uri(broker.Address) }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        foreach (var service in ServiceNames.All)
        {
            await channel.BasicPublishAsync(exchange: "", $"forestcarbon-{service}", "{ not a message"u8.ToArray());
        }
    }

    private List<string> Schedule() =>
    [
        .. Enumerable.Range(0, Math.Max(1, uploads / UploadsInRound))
            .SelectMany(_ => ServiceNames.All.Concat([BrokerKilled, BrokerEmptied, StoreCut]).OrderBy(_ => random.Next())),
    ];

    private async Task StrikeAndMendAsync(string fault, Cluster cluster, Broker broker, StoreLine line)
    {
        if (fault is BrokerKilled or BrokerEmptied)
        {
            await broker.KillAsync(empty: fault == BrokerEmptied);
            await broker.StartAsync();
        }
        else if (fault is StoreCut)
        {
            line.Cut();
            await Task.WhenAll(cluster.All.Select(each => Poll.UntilAsync(
                () => each.GetAsync("/health/ready"), reply => reply.Status == HttpStatusCode.ServiceUnavailable, "readiness to fail")));
            await Task.Delay(TimeSpan.FromSeconds(2));
            line.Mend();
        }
        else
        {
            int[] victims = random.Next(3) is < 2 and var one ? [one] : Cluster.Both;
            kills += victims.Length;
            cluster.Kill(fault, victims);
            await cluster.StartAsync(fault, victims);
        }
    }

    private async Task AssertCountedOnceAsync(Installation installation, string project, string[] accepted)
    {
        using var store = installation.OpenStore();
        var entries = await store.VerifiedEntriesAsync(project);
        var reports = entries.SelectMany(entry => entry.EventsOf<ReportIssued>()).ToList();
        output.WriteLine($"{entries.Count} entries verified, {reports.Count} reports, on {(Mongo.IsAvailable ? "MongoDB" : "SQLite")}.");

        Assert.Equal(uploads + 1, accepted.Distinct().Count());
        Assert.Equal(accepted.Order(), entries.SelectMany(entry => entry.EventsOf<UploadAccepted>()).Select(each => each.Upload).Order());
        Assert.Equal(reports.Select(report => report.Uploads).Distinct().Order(), reports.Select(report => report.Uploads));
    }
}
