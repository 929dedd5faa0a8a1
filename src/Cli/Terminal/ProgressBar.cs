using System.Diagnostics;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Wording;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace GenBatch.Cli.Terminal;

/// <summary>A bar with the time left, on standard error. Off a terminal it shows nothing.</summary>
internal static class ProgressBar
{
    private const int LongestTitle = 28;

    // Work that ends sooner than this gets no bar, which would only flicker.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);

    /// <param name="work">Is given a way to report, which it may call from any thread.</param>
    public static async Task ShowAsync(string title, Func<Action<CampaignProgress>?, Task> work)
    {
        if (Console.IsErrorRedirected || !Messages.IsColourAllowed)
        {
            await work(null);
            return;
        }
        var status = new StatusColumn();
        var running = Task.Run(() => work(status.Update));
        if (await Task.WhenAny(running, Task.Delay(Patience)) != running)
        {
            await DrawAsync(
                Messages.Printable(title.Length > LongestTitle ? title[..(LongestTitle - 1)] + "…" : title),
                status,
                running
            );
        }

        await running;
    }

    private static Task DrawAsync(string title, StatusColumn status, Task running)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        return console
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn { Width = 20 }, status)
            .StartAsync(async context =>
            {
                var bar = context.AddTask(Markup.Escape(title), maxValue: 1);
                while (await Task.WhenAny(running, Task.Delay(100)) != running)
                    (bar.Value, bar.IsIndeterminate) = (status.Latest.Fraction, status.IsOpenEnded);
            });
    }

    private sealed class StatusColumn : ProgressColumn
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();

        // Work that was already stored is counted at once, so the pace is taken from the first job that really ran.
        private (TimeSpan Time, double Fraction)? start;
        private TimeSpan? end;

        public CampaignProgress Latest { get; private set; } = new();

        /// <summary>A search has gone past its estimate, and nobody knows how much is left.</summary>
        public bool IsOpenEnded => Latest is { Fraction: >= 0.99 and < 1 } && Latest.CasesDone == Latest.CasesTotal;

        public void Update(CampaignProgress progress)
        {
            if (start is null && progress.JobsDone > Latest.JobsDone)
            {
                start = (clock.Elapsed, progress.Fraction);
            }
            else if (
                start is var (time, fraction)
                && progress.Fraction > Math.Max(fraction, Latest.Fraction)
                && clock.Elapsed - time > TimeSpan.FromSeconds(1)
            )
            {
                end =
                    clock.Elapsed
                    + (clock.Elapsed - time) * Math.Min(1e7, (1 - progress.Fraction) / (progress.Fraction - fraction));
            }

            Latest = progress;
        }

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(
                IsOpenEnded
                    ? $"{NumberText.Count(Latest.CasesDone, "case")}, {NumberText.Count(Latest.JobsDone, "job")} so far"
                    : $"{Latest.Fraction, 4:0%}  {(Latest.CasesTotal > 0 ? $"{Latest.CasesDone:N0}/{Latest.CasesTotal:N0} cases" : "")}"
                        + (end - clock.Elapsed is { Ticks: > 0 } left ? $"  {NumberText.Duration(left)} left" : "")
            );
    }
}
