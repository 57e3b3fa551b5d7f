using System.Collections.Concurrent;
using System.Text;
using Deque.AxeCore.Commons;

namespace ForestCarbon.BrowserTests;

/// <summary>A page as a person finds things on it, by role and by label. It remembers every error that the browser reports.</summary>
public sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> errors = new();

    public Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                errors.Enqueue($"{message.Text} at {message.Location}");
            }
        };
    }

    public IPage Page { get; }

    public ILocator Main => Page.Locator("main");

    public ILocator Title => Page.Locator("h1");

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label).And(Page.Locator("input, select, textarea"));

    public ILocator Headline(string label) => Page.Locator($".headline:has(.label:text-is('{label}')) .value");

    /// <summary>Opens a link that signs in with the client's key.</summary>
    public Task OpenAsync(ApiClient api, string page = "overview") =>
        Page.GotoAsync($"{api.Address}#key={api.Key}&project={api.Project}&page={page}");

    public async Task GoToAsync(string tab)
    {
        await Page.GetByRole(AriaRole.Navigation, new() { Name = "Pages" }).GetByText(tab).ClickAsync();
        await Expect(Page.Locator("#navigation [aria-current]")).ToHaveTextAsync(tab);
    }

    public Task ChooseFilesAsync(params (string Name, string Text)[] files) => Page.Locator(".drop input").SetInputFilesAsync(
        files.Select(file => new FilePayload { Name = file.Name, MimeType = "text/plain", Buffer = Encoding.UTF8.GetBytes(file.Text) }));

    /// <summary>Waits for the page to settle. It must then fit its window, pass axe, and have logged no error.</summary>
    public async Task CheckAsync()
    {
        await SettleAsync();
        Assert.Equal("", string.Join('\n', await BarriersAsync()));
        Assert.Equal(0, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth"));
        Assert.Equal("", string.Join('\n', errors));
    }

    public Task SettleAsync() =>
        Page.WaitForFunctionAsync("() => document.querySelector('h1') && !document.querySelector('.waiting, .chart:empty')");

    /// <summary>What axe finds serious or critical. It is put into a document once, and describes only what fails, to save time.</summary>
    /// <param name="passedOver">Selectors of what it need not look at.</param>
    public async Task<string[]> BarriersAsync(params string[] passedOver)
    {
        if (!await Page.EvaluateAsync<bool>("() => 'axe' in window"))
        {
            await Page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        }

        return await Page.EvaluateAsync<string[]>(
            """
            async (exclude) => (await axe.run({ exclude }, { resultTypes: ['violations'], rules: { region: { enabled: false } } }))
              .violations
              .filter(({ impact }) => impact === 'serious' || impact === 'critical')
              .map(({ id, nodes }) => `${id}: ${nodes[0].html}`)
            """,
            passedOver);
    }

    /// <summary>The browser's errors since this was last asked.</summary>
    public IEnumerable<string> TakeErrors()
    {
        while (errors.TryDequeue(out var error))
        {
            yield return error;
        }
    }

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
