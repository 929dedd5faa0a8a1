using GenBatch.Cli.Tests.Harness;
using Microsoft.Playwright;

namespace GenBatch.Cli.Tests.Pages;

/// <summary>One headless browser, from <c>GENBATCH_CHROMIUM</c> or the path, for all the tests that need one.</summary>
[CollectionDefinition(nameof(Chromium))]
public sealed class Chromium : IAsyncLifetime, ICollectionFixture<Chromium>
{
    // No name resolves, so nothing can leave the machine.
    private static readonly string[] Arguments =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];

    private static readonly float PatienceMs = (float)Eventually.Patience.TotalMilliseconds;

    private IPlaywright playwright;
    private IBrowser browser;

    public async ValueTask InitializeAsync()
    {
        var launch = new BrowserTypeLaunchOptions
        {
            ExecutablePath = FindBrowser(),
            Timeout = PatienceMs,
            Args = Arguments,
        };
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(launch);
    }

    public async Task<Tab> OpenAsync(string url, int width = 1200)
    {
        var size = new ViewportSize { Width = width, Height = 800 };
        var page = await browser.NewPageAsync(new() { ViewportSize = size });
        page.SetDefaultTimeout(PatienceMs);
        var tab = new Tab(page);
        await page.GotoAsync(url);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.CloseAsync();
        playwright?.Dispose();
    }

    private static string FindBrowser()
    {
        string named = Environment.GetEnvironmentVariable("GENBATCH_CHROMIUM");
        if (!string.IsNullOrEmpty(named))
            return named;
        string searchPath = Environment.GetEnvironmentVariable("PATH") ?? "";
        var candidates = searchPath.Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "chromium"));
        string found = candidates.FirstOrDefault(File.Exists);
        Assert.True(
            found is not null,
            "Install chromium, as scripts/test does, or name a browser in GENBATCH_CHROMIUM."
        );
        return found;
    }
}
