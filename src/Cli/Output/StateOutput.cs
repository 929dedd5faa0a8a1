using System.Globalization;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Json;
using GenBatch.Reporting.Wording;

namespace GenBatch.Cli.Output;

/// <summary>Prints where campaigns stand: a few sentences for one, a table for several, and every key as data.</summary>
internal static class StateOutput
{
    private static readonly (string Key, Func<CampaignState, object?> Of)[] Keys =
    [
        ("campaign", s => s.Campaign),
        ("name", s => s.Name),
        ("status", s => s.Status),
        ("jobs_done", s => s.JobsDone),
        ("jobs_total", s => s.JobsTotal),
        ("jobs_running", s => s.JobsRunning),
        ("cases_done", s => s.CasesDone),
        ("cases_total", s => s.CasesTotal),
        ("cases_reused", s => s.CasesReused),
        ("cases_failed", s => s.CasesFailed),
        ("fraction", s => s.Fraction),
        ("reason", s => s.Reason),
        ("priority", s => (long)s.Priority),
        ("starts_at", s => Iso(s.StartsAt)),
        ("cron", s => s.Cron),
        ("window", s => s.Window),
        ("time_zone", s => s.TimeZone),
        ("created_at", s => Iso(s.CreatedAt)),
        ("finished_at", s => Iso(s.FinishedAt)),
    ];

    private static readonly Field<CampaignState>[] Overview =
    [
        new("", "Campaign", s => s.Campaign),
        new("", "Name", s => s.Name),
        new("", "Status", s => s.Status),
        new("", "Priority", s => (long)s.Priority),
        new("", "Done %", s => Math.Floor(100 * s.Fraction)),
        new("", "Cases", s => s.CasesTotal),
        new("", "Note", s => Remark(s) ?? ""),
    ];

    private static readonly Field<CampaignState>[] Schedule =
    [
        new("", "Schedule", s => s.Campaign),
        new("", "Name", s => s.Name),
        new("", "Next start", s => WallClock(s.StartsAt)),
        new("", "Repeats", s => s.Cron),
        new("", "Window", s => s.Window),
        new("", "Time zone", s => s.TimeZone),
    ];

    public static void Print(CampaignState state, OutputFormat format)
    {
        if (format != OutputFormat.Table)
        {
            RowOutput.PrintRecord([.. Keys.Select(key => (key.Key, key.Of(state)))], format, json =>
            {
                json.WritePropertyName("warnings");
                json.WriteStrings(state.Warnings);
            });
            return;
        }
        string status = state.Status is CampaignStatus.Completed or CampaignStatus.Failed
            ? $"has {state.Status}"
            : $"is {state.Status}";
        string?[] lines =
        [
            $"Campaign {state.Campaign} ({state.Name}) {status}{(state.Priority == 0 ? "" : $", with priority {state.Priority}")}.",
            state is { JobsDone: 0, CasesDone: 0, JobsRunning: 0 }
                ? null
                : $"{Math.Floor(100 * state.Fraction)}% done: {Cases(state)}; "
                    + $"{state.JobsDone:N0} of {NumberText.Count(state.JobsTotal, "job")}"
                    + (state.JobsRunning > 0 ? $", {state.JobsRunning:N0} running." : "."),
            Remark(state),
            state is { Status: CampaignStatus.Failed, CasesFailed: > 0 }
                ? $"To run the failed cases again: genbatch retry {state.Campaign}"
                : null,
        ];
        foreach (string line in lines.OfType<string>())
            Console.Out.Write(Messages.Printable(line) + "\n");
    }

    public static void PrintAll(IReadOnlyList<CampaignState> states, OutputFormat format, bool areSchedules) =>
        RowOutput.Print(
            states,
            format,
            format != OutputFormat.Table ? [.. Keys.Select(key => new Field<CampaignState>(key.Key, "", key.Of))]
                : areSchedules ? Schedule
                : Overview
        );

    public static string Cases(CampaignState state) =>
        (state.CasesDone < state.CasesTotal ? $"{state.CasesDone:N0} of " : "")
        + NumberText.Count(state.CasesTotal, "case")
        + (state.CasesReused > 0 ? $", {state.CasesReused:N0} reused" : "")
        + (state.CasesFailed > 0 ? $", {state.CasesFailed:N0} failed" : "");

    /// <summary>What it waits for, if anything.</summary>
    public static string? Remark(CampaignState state) =>
        state.StartsAt is null
            ? state.Reason
            : $"It starts at {WallClock(state.StartsAt)} ({state.TimeZone}){(state.Cron is null ? "" : $", and again on \"{state.Cron}\"")}.";

    private static string? Iso(DateTimeOffset? time) =>
        time?.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);

    private static string? WallClock(DateTimeOffset? time) =>
        time?.ToString(
            time.Value.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture
        );
}
