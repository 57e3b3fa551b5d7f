using System.Net;

namespace ForestCarbon.BrowserTests;

public sealed class ShellTests(Chromium chromium)
{
    [Fact]
    public async Task The_overview_shows_one_part_with_its_status_and_leads_to_help()
    {
        await using var tab = await chromium.NewTabAsync(width: 1366);
        var api = await Sample.NewProjectAsync();
        await tab.OpenAsync(api);
        await Expect(tab.Page.Locator(".standing .badge")).ToHaveTextAsync("Draft");
        await tab.SettleAsync();
        Assert.InRange(await tab.Page.EvaluateAsync<int>("document.documentElement.scrollHeight"), 900, 1700);

        await tab.Link("Change").ClickAsync();
        await Expect(tab.Page.Locator(".parts + div h2").First).ToHaveTextAsync("Over time");
        await tab.Link("Help").ClickAsync();
        await tab.Field("Find a word").FillAsync("supers");
        await Expect(tab.Page.Locator("dt")).ToHaveTextAsync(["Superseded"]);
        await tab.Page.GoBackAsync();
        await Expect(tab.Page.Locator(".parts + div h2").First).ToHaveTextAsync("Over time");

        var report = (await api.ListAsync("reports"))[0].Text("id");
        (await api.PostAsync($"reports/{report}/publication", new { label = "Year one" })).Expect(HttpStatusCode.OK);
        await Expect(tab.Page.Locator(".standing")).ToContainTextAsync("Published “Year one”");
    }

    [Fact]
    public async Task Figures_are_rounded_to_their_interval_and_zeros_draw_no_bars()
    {
        await using var tab = await chromium.NewTabAsync();
        await tab.Page.GotoAsync($"{(await SharedHost.GetAsync()).Api.Address}#page=help");
        await Expect(tab.Title).ToHaveTextAsync("Help");

        var figures = await tab.Page.EvaluateAsync<string[]>("""
            async () => {
              const { withInterval } = await import('/app/core/format.js');
              const pairs = [[388528, 15966], [37.46, 5.12], [-1250, 1049], [412, 15966], [0, 0.5], [1234.5, 0]];
              return pairs.map(([value, half]) => withInterval({ value, high95: value + half }));
            }
            """);
        var barWidths = await tab.Page.EvaluateAsync<double[]>("""
            async () => {
              const { drawChart } = await import('/app/charts/charts.js');
              const points = ['gain', 'net'].map((series) => ({ group: series, series, value: 0, text: '0' }));
              const [svg] = drawChart({ kind: 'waterfall', description: '', unit: 't', points }, 600);
              return [...svg.querySelectorAll('rect')].map((bar) => bar.width.baseVal.value);
            }
            """);
        var noDifference = await tab.Page.EvaluateAsync<string>("""
            async () => {
              const [{ explanation }, { h }] = await Promise.all([import('/app/reports/difference.js'), import('/app/core/dom.js')]);
              const figure = { quantity: 'carbon_stock', unit: 't C', before: 1500, after: 1500, difference: 2e-13, parts: [] };
              return h('div', explanation({ figures: [figure], causes: [], notes: [] })).textContent;
            }
            """);

        Assert.Equal(["389,000 ± 16,000", "37.5 ± 5.1", "-1,300 ± 1,000", "410 ± 16,000", "0.00 ± 0.50", "1,235"], figures);
        Assert.Equal([0, 0], barWidths);
        Assert.Contains("No difference. It is 1,500 t C in both.", noDifference);
    }
}
