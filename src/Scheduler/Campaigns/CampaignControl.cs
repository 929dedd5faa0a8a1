using System.Text.Json;
using GenBatch.Contracts;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Scheduler.Calendar;
using GenBatch.Scheduler.Execution;
using GenBatch.Store;
using GenBatch.Studies;
using static GenBatch.Contracts.Campaigns.CampaignStatus;

namespace GenBatch.Scheduler.Campaigns;

/// <summary>A campaign's status or owner does not allow what was asked.</summary>
internal sealed class CampaignConflictException(string message) : Exception(message);

/// <summary>
/// What a user can do to a campaign. Each change is on disk before it is acted on or answered. One that the database
/// does not take within a moment throws, and nothing has then changed.
/// </summary>
internal sealed class CampaignControl(
    CampaignBacklog backlog,
    Supervisor supervisor,
    CampaignCalendar calendar,
    TimeProvider time
)
{
    /// <exception cref="StudyException">The study is unsound.</exception>
    /// <exception cref="SettingException">The priority or the timing is unsound.</exception>
    public async Task<long> SubmitAsync(Submission submission, CancellationToken cancellation)
    {
        const int Highest = Submission.HighestPriority;
        int priority = submission.Priority ?? 0;
        if (priority is < -Highest or > Highest)
            throw new SettingException($"The priority must be from {-Highest} to {Highest}.");
        var timing = Timing.Parse(submission.At, submission.Cron, submission.Window, submission.TimeZone, time);
        var study = StudyOf(submission, cancellation);

        long campaign = backlog.Add(study.ToNewCampaign(), priority, timing.ToStored());
        await calendar.SetTriggerAsync(campaign);
        supervisor.Wake();
        return campaign;
    }

    public Task PauseAsync(long campaign) =>
        SteerAsync(campaign, "paused", () => backlog.Move(campaign, Paused, Queued, Running), Paused);

    public Task ResumeAsync(long campaign) =>
        SteerAsync(campaign, "resumed", () => backlog.Move(campaign, Queued, Paused), Queued, Running);

    public Task CancelAsync(long campaign) => SteerAsync(campaign, "cancelled", () => Cancel(campaign), Cancelled);

    public Task RetryAsync(long campaign) =>
        SteerAsync(campaign, "retried", () => backlog.Find(campaign)?.Timing.Cron is null && backlog.Retry(campaign));

    /// <summary>Ends a campaign whatever its state. After this nothing more of it is written.</summary>
    public Task StopAsync(long campaign)
    {
        if (backlog.Find(campaign)?.Owner == CampaignOwner.Scheduler)
            Cancel(campaign);
        return supervisor.ApplyChangeAsync(campaign);
    }

    private static Study StudyOf(Submission submission, CancellationToken cancellation)
    {
        if (submission.Study.ValueKind != JsonValueKind.Object)
            throw new SettingException("\"study\" must be an object with the keys of a study file.");
        string json = submission.Study.GetRawText();
        if (submission.Series is null)
            return Study.FromJson(json, cancellation);

        var document = new StudyDocument(json, [.. submission.Series.Select(SeriesOf)])
        {
            Warnings = submission.Warnings?.OfType<string>().ToList(),
            SourceFiles = submission.SourceFiles?.OfType<string>().ToList(),
        };
        return Study.From(document, cancellation);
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

    private bool Cancel(long campaign) => backlog.Move(campaign, Cancelled, Scheduled, Queued, Running, Paused);

    /// <param name="participle">Ends the sentence "It cannot be …".</param>
    /// <param name="tryMove">Changes the status, if the present one allows it.</param>
    /// <param name="already">Statuses in which there is nothing to do, so that asking twice is no error.</param>
    private Task SteerAsync(long campaign, string participle, Func<bool> tryMove, params string[] already)
    {
        if (backlog.Find(campaign)?.Owner == CampaignOwner.Run)
        {
            throw new CampaignConflictException(
                $"Campaign {campaign} belongs to genbatch run. Run or submit its study again; stored work is reused."
            );
        }
        if (!tryMove())
        {
            string status = backlog.Find(campaign)?.Status ?? "deleted";
            if (!already.Contains(status))
                throw new CampaignConflictException($"Campaign {campaign} is {status}, so it cannot be {participle}.");
        }
        return supervisor.ApplyChangeAsync(campaign);
    }
}
