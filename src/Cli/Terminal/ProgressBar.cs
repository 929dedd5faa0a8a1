using GenBatch.Contracts.Campaigns;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace GenBatch.Cli.Terminal;

/// <summary>A bar with the time left, on standard error. Off a terminal it shows nothing.</summary>
internal static class ProgressBar
{
    private const int LongestTitle = 28;
    private const int RedrawMs = 100;

    // Work that ends sooner than this gets no bar, which would only flicker.
    private const int QuietMs = 400;

    /// <param name="work">Is given a way to report from any thread, or null if nobody watches.</param>
    public static async Task ShowAsync(string title, Func<Action<CampaignProgress>?, Task> work)
    {
        if (!Colour.IsOnForErrors)
        {
            await work(null);
            return;
        }
        var meter = new ProgressMeter(TimeProvider.System);
        var running = Task.Run(() => work(meter.Update));
        if (await OutlastsAsync(running, QuietMs))
            await DrawAsync(Shortened(title), meter, running);
        await running;
    }

    private static string Shortened(string title)
    {
        if (title.Length <= LongestTitle)
            return title;
        return title[..(LongestTitle - 1)] + "…";
    }

    private static async Task<bool> OutlastsAsync(Task running, int milliseconds) =>
        await Task.WhenAny(running, Task.Delay(milliseconds)) != running;

    private static Task DrawAsync(string title, ProgressMeter meter, Task running)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        };
        var display = AnsiConsole.Create(settings).Progress().AutoClear(true);
        display.Columns(new TaskDescriptionColumn(), new ProgressBarColumn { Width = 20 }, new MeterColumn(meter));
        return display.StartAsync(async context =>
        {
            var bar = context.AddTask(Markup.Escape(Messages.Printable(title)), maxValue: 1);
            while (await OutlastsAsync(running, RedrawMs))
            {
                bar.Value = meter.Fraction;
                bar.IsIndeterminate = meter.IsOpenEnded;
            }
        });
    }

    /// <summary>The words beside the bar.</summary>
    private sealed class MeterColumn(ProgressMeter meter) : ProgressColumn
    {
        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(meter.Describe());
    }
}
