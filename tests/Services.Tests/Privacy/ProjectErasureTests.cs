using System.Net;
using System.Text.Json;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Storage;
using Microsoft.Extensions.DependencyInjection;
using static ForestCarbon.Services.Tests.Privacy.Secrets;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Privacy;

public sealed class ProjectErasureTests
{
    private const string SecretPlot = "TheirOnlyPlot";

    [Fact]
    public async Task A_project_goes_whole_and_leaves_a_record_and_its_neighbour()
    {
        await using var installation = await Installation.CreateAsync();
        var host = await installation.StartAsync();
        var api = await (await host.Api.NewProjectAsync("wood")).WithTinyMethodAsync();
        var neighbour = await (await host.Api.NewProjectAsync("woods")).WithTinyMethodAsync();
        var file = (await api.UploadAsync(Plot(SecretPlot, 10))).List("files")[0].Text("hash");
        await neighbour.UploadAsync(Plot("A", 10));
        await api.ReportAsync(1);
        var published = (await api.PostAsync("reports/latest/publication")).Json;
        var own = await api.WithNewKeyAsync("admin");
        var made = await api.PostAsync("keys", new { name = "both", role = "viewer", projects = (string[])["wood", "woods"] });
        var shared = api with { Key = made.Json.Text("key") };
        Assert.Equal(HttpStatusCode.Forbidden, (await EraseAsync(own, "wood")).Status);
        Assert.Equal(HttpStatusCode.UnprocessableEntity, (await EraseAsync(api, "woods")).Status);

        var answer = await EraseAsync(api, "wood");

        Assert.Empty(await installation.PlacesOfAsync(SecretPlot));
        var entry = JsonSerializer.Deserialize<JournalEntry>(answer.Bytes, ForestJson.Options);
        Assert.True(entry.Follows(JournalHead.Empty));
        Assert.Contains(published.GetProperty("publication").Text("bundle_hash"), answer.Text);
        var listed = (await api.ListAsync("audit/erased-projects")).Single();
        Assert.Equal((entry.Hash, file), (listed.GetProperty("entry").Text("hash"), listed.List("files").Single().GetString()));
        Assert.Equal(HttpStatusCode.Gone, (await shared.GetAsync("reports/latest")).Status);
        Assert.Equal(HttpStatusCode.Unauthorized, (await own.GetAsync("reports/latest")).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await host.Api.PostAsync("projects", new { id = "wood" })).Status);
        Assert.Equal("woods", (await shared.ListAsync("projects")).Single().Text("id"));
        await neighbour.ReportAsync(1);
        await (shared with { Project = "woods" }).VerifiedBundleAsync();
        await installation.AssertIntactAsync();

        await host.Get<IDocumentStore>().DeleteAsync("journal_erasures", ["_/000000000001"], default);
        Assert.Contains("Its end was removed", (await api.GetAsync("audit/erased-projects")).Text);
        Assert.Contains("Its end was removed", (await installation.RunAsync("check")).Output);
    }

    [Fact]
    public async Task Erasures_that_were_cut_off_finish_after_a_restart()
    {
        await using var installation = await Installation.CreateAsync();
        var isCutOff = false;
        Task FailAsync(string collection) =>
            isCutOff && collection is ("tombstones" or "keys") ? throw new TimeoutException() : Task.CompletedTask;
        installation.Settings["Logging:LogLevel:ForestCarbon"] = "None";
        var host = await installation.StartAsync(
            adjust: services => services.AddSingleton<IDocumentStore>(_ => new WatchedStore(installation.OpenStore(), FailAsync)));
        var api = await host.Api.NewProjectAsync("kept");
        var doomed = await host.Api.NewProjectAsync("doomed");
        await api.TryUploadAsync("", Payroll);
        var refused = (await api.ListAsync("uploads"))[0];
        await doomed.UploadAsync(Plot(SecretPlot, 10));

        isCutOff = true;
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await api.TryEraseAsync(refused, "payroll.csv")).Status);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await EraseAsync(doomed, "doomed")).Status);
        Assert.Equal(HttpStatusCode.Gone, (await api.GetAsync(refused.PathOf("payroll.csv"))).Status);
        await host.DisposeAsync();
        Assert.Contains("chunks", await installation.PlacesOfAsync(Salary));

        installation.Settings["ForestCarbon:CatchUpSeconds"] = "1";
        api = api with { Address = (await installation.StartAsync()).Address };
        foreach (var path in new[] { "projects/kept/erasures", "audit/erased-projects" })
        {
            await api.WaitForAsync(path, list => list.List("items")[0].GetProperty("finished").GetBoolean());
        }

        Assert.Empty(await installation.PlacesOfAsync(Salary));
        Assert.Empty(await installation.PlacesOfAsync("employee"));
        Assert.Empty(await installation.PlacesOfAsync(SecretPlot));
        await installation.AssertIntactAsync();
    }

    private static Task<ApiReply> EraseAsync(ApiClient api, string confirm) =>
        api.PostAsync($"projects/{api.Project}/erasure", new { reason = "The owner withdrew", confirm });
}
