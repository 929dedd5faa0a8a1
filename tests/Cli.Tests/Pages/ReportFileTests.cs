using GenBatch.Cli.Tests.Harness;
using Microsoft.Playwright;

namespace GenBatch.Cli.Tests.Pages;

/// <summary>Opens report files in a browser that has no network.</summary>
[Collection(nameof(Chromium))]
public sealed class ReportFileTests(Chromium chromium) : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("papers/singh.yaml", "Maintenance calendar")]
    [InlineData("papers/genetic-generations.yaml", "Convergence of the genetic search")]
    [InlineData("papers/three-peaks.yaml", "Exact beside simulated")]
    [InlineData("planning/solar.yaml", "Weather years")]
    public async Task Every_view_of_an_example_is_drawn_offline_with_no_error(string example, string section)
    {
        await using var tab = await OpenAsync(Sandbox.Example(example));

        await tab.SeeAsync("h2", section);
        await tab.SeeChartsAsync();
        foreach (var choice in await tab.Page.Locator(".choices button[aria-pressed=false]").ElementHandlesAsync())
        {
            await choice.ClickAsync();
            await tab.SeeChartsAsync();
        }

        Assert.Empty(tab.Errors);
        Assert.Single(tab.Requests);
    }

    [Fact]
    public async Task A_report_keeps_names_as_text_sorts_its_cases_and_carries_its_licence()
    {
        const string Name = "</script><!--<img src=x onerror=alert(1)>{a|b}";
        const string Study = $$"""
            name: "{{Name}}"
            system: rbts
            expansion:
              candidates: [{name: "{{Name}}", capacity_mw: 1, for: 0.05, max: 59}]
              target: {lole_h: 0.5}
            """;
        await using var tab = await OpenAsync(sandbox.Write("study.yaml", Study));

        await tab.SeeAsync(".answer", $"×{Name}");
        await tab.SeeChartsAsync();
        await tab.Page.Locator(".plot text", new() { HasText = "Best" }).First.HoverAsync(new() { Force = true });
        await tab.SeeAsync(".tip", Name);
        await tab.Page.Locator("th [data-key=eue_mwh]").ClickAsync();
        await tab.Button("Next").ClickAsync();
        await tab.Button("Next").ClickAsync();
        await tab.SeeCasesAsync("10", "9", "8", "7", "6", "5", "4", "3", "2", "1");
        await tab.Page.GetByLabel("Show cases that contain").FillAsync("nothing");
        await tab.Button("Filter").ClickAsync();
        await tab.SeeCasesAsync("1");

        Assert.Equal(Name, await tab.Page.TitleAsync());
        Assert.Equal(0, await tab.Page.Locator("img").CountAsync());
        await Assertions
            .Expect(tab.Page.Locator("footer pre"))
            .ToContainTextAsync("TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION");
        Assert.Empty(tab.Errors);
    }

    private async Task<Tab> OpenAsync(string study)
    {
        (await sandbox.RunAsync("run", study, "--threads", "1")).Succeeded();
        (await sandbox.RunAsync("report", "latest", "--output", "report.html")).Succeeded();
        return await chromium.OpenAsync(new Uri(sandbox.PathOf("report.html")).AbsoluteUri);
    }
}
