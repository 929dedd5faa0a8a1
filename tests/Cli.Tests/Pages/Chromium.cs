using GenBatch.Cli.Tests.Harness;
using Microsoft.Playwright;

namespace GenBatch.Cli.Tests.Pages;

/// <summary>One headless browser, from <c>GENBATCH_CHROMIUM</c> or the path, for all the tests that need one.</summary>
[CollectionDefinition(nameof(Chromium))]
public sealed class Chromium : IAsyncLifetime, ICollectionFixture<Chromium>
{
    private IPlaywright playwright;
    private IBrowser browser;

    public async ValueTask InitializeAsync()
    {
        string path = Environment.GetEnvironmentVariable("GENBATCH_CHROMIUM") is { Length: > 0 } named
            ? named
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Select(folder => Path.Combine(folder, "chromium"))
                .FirstOrDefault(File.Exists);
        Assert.True(
            path is not null,
            "Install chromium, as scripts/test does, or name a browser in GENBATCH_CHROMIUM."
        );
        float patienceMs = (float)Eventually.Patience.TotalMilliseconds;
        Assertions.SetDefaultExpectTimeout(patienceMs);
        playwright = await Playwright.CreateAsync();
        // No name resolves, so nothing can leave the machine.
        browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = path,
                Timeout = patienceMs,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-proxy-server",
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                ],
            }
        );
    }

    public async Task<Tab> OpenAsync(string url, int width = 1200)
    {
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
            }
        );
        page.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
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
}
