using System.Collections.Concurrent;
using GenBatch.Cli.Tests.Harness;
using Microsoft.Playwright;

namespace GenBatch.Cli.Tests.Pages;

/// <summary>A browser page that notes its errors and its requests, and says yes when asked to confirm.</summary>
public sealed class Tab : IAsyncDisposable
{
    public Tab(IPage page)
    {
        Page = page;
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
                Errors.Enqueue(message.Text);
        };
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Request += (_, request) => Requests.Enqueue(request.Url);
        page.Dialog += async (_, dialog) => await dialog.AcceptAsync();
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Errors { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name }).First;

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).First;

    /// <summary>Waits until something that the selector picks holds this text.</summary>
    public Task SeeAsync(string selector, string text) =>
        Assertions.Expect(Page.Locator(selector).Filter(new() { HasText = text }).First).ToBeVisibleAsync();

    /// <summary>Waits until the last table on the page lists just these cases.</summary>
    public Task SeeCasesAsync(params string[] numbers) =>
        Assertions.Expect(Page.Locator("table").Last.Locator("tbody td:first-child")).ToHaveTextAsync(numbers);

    /// <summary>Waits until there are charts and each is drawn.</summary>
    public Task SeeChartsAsync()
    {
        const string AreDrawn =
            "document.querySelector('.plot') && !document.querySelector('.plot:not(:has(svg path))')";
        return Eventually.TrueAsync(() => Page.EvaluateAsync<bool>($"() => Boolean({AreDrawn})"));
    }

    public Task<bool> FitsItsWidthAsync() =>
        Page.EvaluateAsync<bool>("() => document.documentElement.scrollWidth <= innerWidth");

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
