using System.Text.RegularExpressions;
using GenBatch.Cli.Tests.Harness;
using Microsoft.Playwright;

namespace GenBatch.Cli.Tests.Pages;

/// <summary>Uses a real scheduler's pages in a browser, as a planner would.</summary>
[Collection(nameof(Chromium))]
public sealed class PageTests(Chromium chromium) : IDisposable
{
    private const string Name = "<img src=x onerror=alert(1)> & peaks";

    private const string Study = $$$"""
        {name: "{{{Name}}}", system: rbts, method: {name: monte-carlo, years: 10000},
         scenarios: [{name: "<b>gas</b>", set: {outage_scale: 0.5}}], sweep: {load.peak_mw: [180, 200]}}
        """;

    private const string ManyShortSimulations = """
        system: rts79
        method: {name: monte-carlo, years: 50000}
        sweep: {method.seed: {from: 1, to: 9000, step: 1}}
        """;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task A_campaign_is_followed_from_submission_to_chart_case_comparison_and_download()
    {
        using var service = await Service.StartAsync(sandbox, "--threads", "1");
        await using var tab = await chromium.OpenAsync(service.Url);
        await tab.SeeAsync(".empty", "no campaigns yet");

        await service.SubmitAsync(Study);
        await tab.Link(Name).ClickAsync();
        await tab.SeeAsync(".standing .status", "completed");
        await Assertions
            .Expect(tab.Page.Locator(".answer .first"))
            .ToHaveTextAsync(new Regex("^In the base, expected"));
        await tab.SeeChartsAsync();
        await tab.SeeAsync(".plot text", "LOLE (hours a year)");
        await tab.SeeAsync(".legend li", "<b>gas</b>");

        await tab.SeeCasesAsync("1", "2", "3", "4");
        await tab.Page.GetByLabel("Show cases where").FillAsync("load.peak_mw = 200");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.SeeCasesAsync("2", "4");
        await tab.Page.Locator("th [data-key=lole_h]").PressAsync("Enter");
        await tab.SeeCasesAsync("4", "2");
        await Assertions.Expect(tab.Page.Locator("th [data-key=lole_h]")).ToBeFocusedAsync();
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("CSV").ClickAsync());
        string[] downloaded = File.ReadAllLines(await download.PathAsync());
        Assert.Equal(["case", "4", "2"], downloaded.Select(line => line.Split(',')[0]));

        await tab.Link("4").ClickAsync();
        await tab.SeeAsync("h1", "case 4");
        await tab.SeeChartsAsync();

        await service.SubmitAsync(Study.Replace("0.5", "2", StringComparison.Ordinal), "--wait");
        await tab.Link("Compare").ClickAsync();
        await tab.Button("Compare").ClickAsync();
        await tab.SeeAsync(".answer", "The risk differs in 2 of the 4 matched cases.");
        await tab.SeeChartsAsync();

        Assert.Equal(0, await tab.Page.Locator("main img, main b").CountAsync());
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task On_a_phone_a_campaign_is_watched_paused_cancelled_and_retried_and_a_schedule_removed()
    {
        using var service = await Service.StartAsync(sandbox, "--threads", "1");
        await service.SubmitAsync(ManyShortSimulations);
        await using var tab = await chromium.OpenAsync(service.Url, width: 360);

        await tab.SeeAsync(".progress", " left");
        Assert.True(await tab.FitsItsWidthAsync());
        (string Button, string Status)[] steps =
        [
            ("Pause", "paused"),
            ("Resume", "running"),
            ("Cancel", "cancelled"),
            ("Retry", "running"),
            ("Pause", "paused"),
        ];
        foreach (var (button, status) in steps)
        {
            await Assertions.Expect(tab.Button(button)).ToBeVisibleAsync();
            await tab.Button(button).PressAsync("Enter");
            await tab.SeeAsync(".status", status);
        }

        await tab.Page.Locator("td a").ClickAsync();
        await tab.SeeAsync(".cautions", "is not finished: it is paused");
        await Eventually.TrueAsync(tab.FitsItsWidthAsync);
        await tab.Link("Workers").ClickAsync();
        await tab.SeeAsync("td", "scheduler");
        await service.SubmitAsync(Study, "--cron", "0 0 29 2 *");
        await tab.Link("Schedules").ClickAsync();
        await tab.Button("Remove").ClickAsync();
        await tab.SeeAsync(".empty", "Nothing is scheduled");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task Signing_in_takes_the_right_token_and_each_error_is_said_in_words()
    {
        const string Token = "a-token-for-this-test-only";
        sandbox.Environment["GENBATCH_TOKEN"] = Token;
        using var service = await Service.StartAsync(sandbox, "--threads", "1");
        await service.SubmitAsync(Reference.Small, "--wait");
        await using var tab = await chromium.OpenAsync($"{service.Url}/#/campaigns/1");

        await SignInAsync("wrong");
        await tab.SeeAsync("[role=alert]", "did not accept that token");
        await SignInAsync(Token);
        await tab.SeeCasesAsync("1", "2", "3");
        await tab.Page.GetByLabel("Show cases where").FillAsync("lole_hh < 1");
        await tab.Button("Filter").ClickAsync();
        await tab.SeeAsync("[role=alert]", "Did you mean lole_h?");
        await tab.Page.GotoAsync($"{service.Url}/#/campaigns/7");
        await tab.SeeAsync("[role=alert]", "There is no campaign \"7\"");

        await tab.Link("All campaigns").ClickAsync();
        await tab.SeeAsync(".status", "completed");
        await service.KillAsync();
        await tab.SeeAsync("#trouble", "does not answer");
        await service.StartAgainAsync();
        await Assertions.Expect(tab.Page.Locator("#trouble")).ToBeHiddenAsync();
        await tab.Button("Sign out").ClickAsync();
        await tab.SeeAsync("h1", "Sign in");

        Assert.All(tab.Errors, error => Assert.StartsWith("Failed to load resource", error, StringComparison.Ordinal));
        Assert.DoesNotContain(tab.Requests, url => url.Contains(Token, StringComparison.Ordinal));
        var home = new Uri("/", UriKind.Relative);
        using var page = await service.Http.GetAsync(home, TestContext.Current.CancellationToken);
        string policy = page.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'; script-src 'self';", policy, StringComparison.Ordinal);

        async Task SignInAsync(string token)
        {
            await Assertions.Expect(tab.Page.GetByLabel("Token")).ToBeFocusedAsync();
            await tab.Page.Keyboard.TypeAsync(token);
            await tab.Page.Keyboard.PressAsync("Enter");
        }
    }
}
