using System.Globalization;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Wording;

namespace GenBatch.Cli.Output;

/// <summary>Prints where campaigns stand: sentences for one, a table for several, and every key as data.</summary>
internal static class StateOutput
{
    private static readonly Field<CampaignState>[] DataFields =
    [
        Data("campaign", state => state.Campaign),
        Data("name", state => state.Name),
        Data("status", state => state.Status),
        Data("jobs_done", state => state.JobsDone),
        Data("jobs_total", state => state.JobsTotal),
        Data("jobs_running", state => state.JobsRunning),
        Data("cases_done", state => state.CasesDone),
        Data("cases_total", state => state.CasesTotal),
        Data("cases_reused", state => state.CasesReused),
        Data("cases_failed", state => state.CasesFailed),
        Data("fraction", state => state.Fraction),
        Data("reason", state => state.Reason),
        Data("priority", state => (long)state.Priority),
        Data("starts_at", state => IsoTime(state.StartsAt)),
        Data("cron", state => state.Cron),
        Data("window", state => state.Window),
        Data("time_zone", state => state.TimeZone),
        Data("created_at", state => IsoTime(state.CreatedAt)),
        Data("finished_at", state => IsoTime(state.FinishedAt)),
    ];

    private static readonly Field<CampaignState>[] CampaignColumns =
    [
        Column("Campaign", state => state.Campaign),
        Column("Name", state => state.Name),
        Column("Status", state => state.Status),
        Column("Priority", state => (long)state.Priority),
        Column("Done %", state => PercentDone(state)),
        Column("Cases", state => state.CasesTotal),
        Column("Note", state => ReasonForWaiting(state) ?? ""),
    ];

    private static readonly Field<CampaignState>[] ScheduleColumns =
    [
        Column("Schedule", state => state.Campaign),
        Column("Name", state => state.Name),
        Column("Next start", state => WallClock(state.StartsAt)),
        Column("Repeats", state => state.Cron),
        Column("Window", state => state.Window),
        Column("Time zone", state => state.TimeZone),
    ];

    public static void Print(CampaignState state, OutputFormat format)
    {
        if (format != OutputFormat.Table)
        {
            var facts = DataFields.Select(field => (field.Key, field.Of(state)));
            RowOutput.PrintRecord([.. facts], state.Warnings, format);
            return;
        }
        foreach (string sentence in SentencesOn(state))
            Console.Out.Write(Messages.Printable(sentence) + "\n");
    }

    public static void PrintCampaigns(IReadOnlyList<CampaignState> campaigns, OutputFormat format) =>
        RowOutput.Print(campaigns, format, format == OutputFormat.Table ? CampaignColumns : DataFields);

    public static void PrintSchedules(IReadOnlyList<CampaignState> schedules, OutputFormat format) =>
        RowOutput.Print(schedules, format, format == OutputFormat.Table ? ScheduleColumns : DataFields);

    /// <summary>Such as "3 of 8 cases, 2 reused".</summary>
    public static string CaseCounts(CampaignState state)
    {
        string text = NumberText.Count(state.CasesTotal, "case");
        if (state.CasesDone < state.CasesTotal)
            text = $"{state.CasesDone:N0} of {text}";
        if (state.CasesReused > 0)
            text += $", {state.CasesReused:N0} reused";
        if (state.CasesFailed > 0)
            text += $", {state.CasesFailed:N0} failed";
        return text;
    }

    /// <summary>When it starts, why it is not moving, or why it failed. Null while all is well.</summary>
    public static string? ReasonForWaiting(CampaignState state)
    {
        if (state.StartsAt is null)
            return state.Reason;
        string start = $"It starts at {WallClock(state.StartsAt)} ({state.TimeZone})";
        if (state.Cron is null)
            return $"{start}.";
        return $"{start}, and again on \"{state.Cron}\".";
    }

    private static IEnumerable<string> SentencesOn(CampaignState state)
    {
        yield return StatusSentence(state);
        if (state.JobsDone > 0 || state.CasesDone > 0 || state.JobsRunning > 0)
            yield return ProgressSentence(state);
        if (ReasonForWaiting(state) is { } reason)
            yield return reason;
        if (state.Status == CampaignStatus.Failed && state.CasesFailed > 0)
            yield return $"To run the failed cases again: genbatch retry {state.Campaign}";
    }

    private static string StatusSentence(CampaignState state)
    {
        string verb = state.Status is CampaignStatus.Completed or CampaignStatus.Failed ? "has" : "is";
        string text = $"Campaign {state.Campaign} ({state.Name}) {verb} {state.Status}";
        if (state.Priority != 0)
            text += $", with priority {state.Priority}";
        return $"{text}.";
    }

    private static string ProgressSentence(CampaignState state)
    {
        string jobs = $"{state.JobsDone:N0} of {NumberText.Count(state.JobsTotal, "job")}";
        if (state.JobsRunning > 0)
            jobs += $", {state.JobsRunning:N0} running";
        return $"{PercentDone(state)}% done: {CaseCounts(state)}; {jobs}.";
    }

    private static double PercentDone(CampaignState state) => Math.Floor(100 * state.Fraction);

    private static Field<CampaignState> Data(string key, Func<CampaignState, object?> of) => new(key, Heading: "", of);

    private static Field<CampaignState> Column(string heading, Func<CampaignState, object?> of) =>
        new(Key: "", heading, of);

    private static string? IsoTime(DateTimeOffset? time) =>
        time?.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);

    private static string? WallClock(DateTimeOffset? time)
    {
        string format = time?.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss";
        return time?.ToString(format, CultureInfo.InvariantCulture);
    }
}
