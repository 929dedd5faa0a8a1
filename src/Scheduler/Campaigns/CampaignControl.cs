using System.Text.Json;
using GenBatch.Contracts;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Scheduler.Api;
using GenBatch.Scheduler.Calendar;
using GenBatch.Store;
using GenBatch.Studies;
using Microsoft.AspNetCore.Http;
using static GenBatch.Contracts.Campaigns.CampaignStatus;

namespace GenBatch.Scheduler.Campaigns;

/// <summary>What a user can do to a campaign. Each change is on disk before it is acted on or answered.</summary>
internal sealed class CampaignControl(
    Agenda agenda,
    Supervisor supervisor,
    CampaignCalendar calendar,
    TimeProvider time
)
{
    /// <exception cref="StudyException">The study is unsound.</exception>
    /// <exception cref="SettingException">Something else is.</exception>
    public async Task<long> SubmitAsync(Submission submission, CancellationToken cancellation)
    {
        if (submission.Priority is < -Submission.HighestPriority or > Submission.HighestPriority)
        {
            throw new SettingException(
                $"The priority must be from {-Submission.HighestPriority} to {Submission.HighestPriority}."
            );
        }

        var timing = Timing.Parse(submission.At, submission.Cron, submission.Window, submission.TimeZone, time);
        long campaign = agenda.Add(StudyOf(submission, cancellation), submission.Priority ?? 0, timing);
        if (timing.StartsAt is not null)
            await calendar.AddAsync(campaign);
        supervisor.Wake();
        return campaign;
    }

    public Task PauseAsync(long campaign) =>
        SteerAsync(campaign, "paused", () => agenda.Move(campaign, Paused, Queued, Running), Paused);

    public Task ResumeAsync(long campaign) =>
        SteerAsync(campaign, "resumed", () => agenda.Move(campaign, Queued, Paused), Queued, Running);

    public Task CancelAsync(long campaign) => SteerAsync(campaign, "cancelled", () => Cancel(campaign), Cancelled);

    public Task RetryAsync(long campaign) =>
        SteerAsync(campaign, "retried", () => agenda.Find(campaign)?.Timing.Cron is null && agenda.Retry(campaign));

    /// <summary>
    /// Ends a campaign whatever its state. When this completes the service writes nothing more of it, so it can be deleted.
    /// </summary>
    public Task StopAsync(long campaign)
    {
        if (agenda.Find(campaign)?.Owner == CampaignOwner.Scheduler)
            Cancel(campaign);
        return supervisor.SettleAsync(campaign);
    }

    private static Study StudyOf(Submission submission, CancellationToken cancellation)
    {
        if (submission.Study.ValueKind != JsonValueKind.Object)
            throw new SettingException("\"study\" must be an object with the keys of a study file.");
        string json = submission.Study.GetRawText();
        if (submission.Series is null)
            return Study.FromJson(json, cancellation);
        var warnings = submission.Warnings?.OfType<string>().ToList();
        return Study.From(
            new StudyDocument(json, [.. submission.Series.Select(SeriesOf)]) { Warnings = warnings },
            cancellation
        );
    }

    private static Series SeriesOf(byte[] bytes)
    {
        try
        {
            return Series.FromBytes(bytes);
        }
        catch (Exception error) when (error is IOException or ArgumentException or FormatException)
        {
            throw new SettingException("One of \"series\" is not a series in its stored form.");
        }
    }

    private bool Cancel(long campaign) => agenda.Move(campaign, Cancelled, Scheduled, Queued, Running, Paused);

    /// <param name="already">Statuses in which there is nothing to do, so that asking twice is no error.</param>
    private Task SteerAsync(long campaign, string deed, Func<bool> move, params string[] already)
    {
        if (agenda.Find(campaign)?.Owner == CampaignOwner.Run)
        {
            throw Conflict(
                $"Campaign {campaign} belongs to genbatch run. Run or submit its study again; stored work is reused."
            );
        }

        if (!move() && agenda.Find(campaign)?.Status is var status && !already.Contains(status))
            throw Conflict($"Campaign {campaign} is {status ?? "deleted"}, so it cannot be {deed}.");
        return supervisor.SettleAsync(campaign);

        static ApiException Conflict(string message) => new(StatusCodes.Status409Conflict, message);
    }
}
