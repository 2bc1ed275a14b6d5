using Microsoft.Playwright;

namespace ColorPipe.Tests;

/// <summary>
/// A page in Debian's chromium, with cookies and storage of its own. One browser serves the whole test run, and ends with it.
/// </summary>
internal sealed class Browser : IAsyncDisposable
{
    private static readonly Lazy<Task<IBrowser>> Shared = new(Launch);

    private readonly System.Collections.Concurrent.ConcurrentQueue<string> _faults = [], _requests = [];

    private Browser(IPage page)
    {
        Page = page;
        page.SetDefaultTimeout(90_000);
        page.Request += (_, request) => _requests.Enqueue(request.Url);
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
                _faults.Enqueue(message.Text);
        };
    }

    public IPage Page { get; }

    /// <summary>Script errors, and errors on the console, such as a breach of the page's content security policy.</summary>
    public IReadOnlyCollection<string> Faults => _faults;

    /// <summary>Every address that the page has asked for.</summary>
    public IReadOnlyCollection<string> Requests => _requests;

    /// <summary>Opens a file, or an address on loopback, skipping the test where there is no chromium.</summary>
    public static async Task<Browser> Open(string pathOrAddress, BrowserNewContextOptions? options = null)
    {
        Needs.Program("chromium");
        var context = await (await Shared.Value)
            .NewContextAsync(options ?? new() { ViewportSize = new() { Width = 1100, Height = 900 } });
        var browser = new Browser(await context.NewPageAsync());
        await browser.Page.GotoAsync(new Uri(pathOrAddress).AbsoluteUri);
        return browser;
    }

    /// <summary>
    /// Opens a report, and checks that it runs nothing, fetches nothing, fits its width and starts with its verdict.
    /// </summary>
    public static async Task<Browser> OpenReport(string path)
    {
        var browser = await Open(path);
        Assert.Empty(browser.Faults);
        Assert.Single(browser.Requests, address => !address.StartsWith("data:", StringComparison.Ordinal));
        Assert.Equal(0, await browser.Page.Locator("script, [onerror], [onload], [href]").CountAsync());
        Assert.Equal(1, await browser.Page.Locator("header + .verdict").CountAsync());
        Assert.True(await browser.Page.EvaluateAsync<bool>(
            "document.documentElement.scrollWidth <= innerWidth && [...document.images].every(image => image.naturalWidth > 0)"));
        return browser;
    }

    /// <summary>The text of the first element that a CSS selector finds.</summary>
    public async Task<string> Text(string selector = "body") => await Page.Locator(selector).First.TextContentAsync() ?? "";

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();

    private static async Task<IBrowser> Launch() => await (await Playwright.CreateAsync()).Chromium.LaunchAsync(new()
    {
        ExecutablePath = Needs.Program("chromium"),
        Args =
        [
            "--disable-background-networking", "--disable-component-update", "--disable-gpu", "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
        ],
    });
}
