using System.Net;
using System.Security.Cryptography;
using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Reporting.Publishing;
using static ForestCarbon.Services.Tests.Audit.AuditedForest;

namespace ForestCarbon.Services.Tests.Audit;

public sealed class PublishingTests
{
    [Fact]
    public async Task A_later_report_supersedes_a_published_one_only_with_a_reason()
    {
        var (api, first) = await NewAsync();
        Assert.Equal(
            HttpStatusCode.Forbidden, (await (await api.WithNewKeyAsync("analyst")).PostAsync($"reports/{first}/publication")).Status);
        var published = await api.PublishAsync(first, new { label = "2020 report" });
        await api.UploadAsync(Strata(120));
        var second = await api.NextReportAsync(first);

        var again = await api.PublishAsync(first, new { label = "again" });
        Assert.Equal(published.GetProperty("publication").GetRawText(), again.GetProperty("publication").GetRawText());
        Assert.Equal("draft", (await api.ReadAsync($"reports/{second}/status")).Text("status"));
        Assert.Equal(
            HttpStatusCode.UnprocessableEntity, (await api.PostAsync($"reports/{second}/publication", new { reason = " " })).Status);
        Assert.Equal(first, (await api.PublishAsync(second, new { reason = "New map" })).GetProperty("publication").Text("supersedes"));

        var old = (await api.ListAsync("reports?status=superseded")).Single().GetProperty("publication");
        Assert.Equal(("2020 report", second, "New map"), (old.Text("label"), old.Text("superseded_by"), old.Text("superseded_reason")));
        Assert.Equal(HttpStatusCode.Conflict, (await api.PostAsync($"reports/{first}/publication", new { reason = "Back" })).Status);
        Assert.Equal(old.Text("bundle_hash"), Convert.ToHexStringLower(SHA256.HashData(await api.BundleAsync(first))));
    }

    [Fact]
    public async Task Two_reports_may_stand_side_by_side_and_one_publishing_many_times_at_once_is_one_entry()
    {
        var (api, first) = await NewAsync();
        var answers = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => api.PublishAsync(first)));
        await api.UploadAsync(Strata(120));
        await api.PublishAsync(await api.NextReportAsync(first), new { supersede = false });

        Assert.Single(answers.DistinctBy(answer => answer.GetRawText()));
        Assert.Equal(2, (await api.ListAsync("reports?status=published")).Count);
        Assert.Equal(
            2, (await api.ListAsync("audit/journals/reporting")).Count(entry => entry.List("events")[0].Text("type") == "ReportPublished"));
    }

    [Fact]
    public async Task Withdrawing_a_version_flags_the_published_reports_that_it_served_and_bars_its_drafts()
    {
        var (api, first) = await NewAsync();
        await api.PublishAsync(first);
        await api.UploadAsync(Strata(120));
        var draft = await api.NextReportAsync(first);
        await api.AddEquationsAsync(TinyInventory.EquationsJson(a: 2));
        var sound = await api.NextReportAsync(draft);
        await api.PublishAsync(sound, new { supersede = false });

        await (await SharedHost.GetAsync()).Get<EquationLog>().CommitAsync(
            api.Project,
            new Actor("test", "test"),
            registry => [new EquationWithdrawn("square", 1, registry.Find("square", 1).Hash, "Wrong unit")],
            CancellationToken.None);

        var flag = (await api.ReadAsync($"reports/{first}/status")).GetProperty("publication").List("flags").Single();
        Assert.Equal(
            ("equation_withdrawn", "square", 1, "Wrong unit"),
            (flag.Text("code"), flag.Text("id"), flag.Number("version"), flag.Text("reason")));
        Assert.Empty((await api.ReadAsync($"reports/{sound}/status")).GetProperty("publication").List("flags"));
        Assert.Equal(HttpStatusCode.Conflict, (await api.PostAsync($"reports/{draft}/publication", new { supersede = false })).Status);
    }

    [Fact]
    public async Task A_draft_equation_is_previewed_and_a_pin_holds_the_old_version_through_an_approval()
    {
        var (api, first) = await NewAsync();
        (await api.PostAsync("equations?draft=true", TinyInventory.EquationsJson(a: 2))).Expect(HttpStatusCode.Created);

        var headline = (await api.ReadAsync("reports/latest/preview?equation=square&version=2")).List("figures")[0];

        Assert.Equal((4375, 8750), (Math.Round(headline.Number("before"), 6), Math.Round(headline.Number("after"), 6)));
        Assert.Equal("equation:square", headline.List("parts").Single().Text("cause"));
        Assert.Equal(HttpStatusCode.NotFound, (await api.GetAsync("reports/latest/preview?equation=square&version=3")).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await api.GetAsync("reports/latest/explanation")).Status);

        await api.SetMethodAsync(TinyInventory.MethodJson.Replace("{", """{ "pin": { "square": 1 },"""));
        await api.AddEquationsAsync(TinyInventory.EquationsJson(a: 3));
        await api.UploadAsync(Strata(200));
        Assert.Equal(35, (await api.ReportAsync(2)).Carbon(), 1e-9);
        Assert.Equal("areas", (await api.ReadAsync($"reports/latest/explanation?from={first}")).List("causes").Single().Text("key"));
        Assert.Contains("pins version 1", (await api.ReadAsync("reports/latest/preview?equation=square")).List("notes")[0].GetString());
        Assert.Empty((await Printed.ByVerifyAsync(await api.BundleAsync("latest"))).Problems);
    }

    [Fact]
    public async Task Replicas_share_a_key_that_is_made_once_unless_a_setting_gives_one()
    {
        await using var installation = await Installation.CreateAsync();
        var replicas = await Task.WhenAll(installation.StartAsync("reporting"), installation.StartAsync("reporting"));
        var made = await Task.WhenAll(replicas.Select(host => host.Api.ReadAsync("audit/key")));
        using var own = ECDsa.Create(ECCurve.NamedCurves.nistP384);
        installation.Settings[SigningKey.Setting] = own.ExportECPrivateKeyPem();

        var given = await (await installation.StartAsync("reporting")).Api.ReadAsync("audit/key");

        Assert.Equal(made[0].Text("fingerprint"), made[1].Text("fingerprint"));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(own.ExportSubjectPublicKeyInfo())), given.Text("fingerprint"));
        Assert.Throws<InputRefusedException>(() => SigningKey.Checked(own.ExportSubjectPublicKeyInfoPem()));
    }
}
