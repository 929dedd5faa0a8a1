using GenBatch.Contracts.Api;
using GenBatch.Scheduler.Campaigns;
using GenBatch.Scheduler.Workers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace GenBatch.Scheduler.Api;

/// <summary>Submitting, watching and steering. In a path, a campaign is its number, name or <c>latest</c>.</summary>
internal static class CampaignRoutes
{
    private const int MostListed = 1000;

    public static void Map(RouteGroupBuilder api)
    {
        api.MapPost("/campaigns", SubmitAsync)
            .WithSummary("Submit a study")
            .ProducesProblem(StatusCodes.Status400BadRequest);
        api.MapGet("/campaigns", List).WithSummary("List campaigns, newest first");
        api.MapGet("/campaigns/{campaign}", State)
            .WithSummary("Say where a campaign stands")
            .ProducesProblem(StatusCodes.Status404NotFound);

        MapSteering(api, "pause", "Start no more of its jobs", control => control.PauseAsync);
        MapSteering(api, "resume", "Carry on after a pause", control => control.ResumeAsync);
        MapSteering(api, "cancel", "End it, and keep what is stored", control => control.CancelAsync);
        MapSteering(api, "retry", "Run the cases that failed or were cancelled", control => control.RetryAsync);

        api.MapGet("/workers", Workers).WithSummary("List workers");
        api.MapGet("/schedules", Schedules).WithSummary("List scheduled campaigns");
        api.MapDelete("/schedules/{campaign}", RemoveScheduleAsync)
            .WithSummary("Remove a schedule")
            .ProducesProblem(StatusCodes.Status404NotFound);
    }

    private static Listing<CampaignState> List(StatusReporter status, int top = 100) =>
        new(status.List(Math.Clamp(top, 0, MostListed)));

    private static CampaignState State(string campaign, StatusReporter status) =>
        status.StateOf(status.Find(campaign).Campaign);

    private static Listing<WorkerState> Workers(IWorkforce workforce) => new(workforce.Workers);

    private static Listing<CampaignState> Schedules(StatusReporter status) => new(status.Schedules());

    private static async Task<Created<CampaignState>> SubmitAsync(
        Submission submission,
        CampaignControl control,
        StatusReporter status,
        CancellationToken cancellation
    )
    {
        long campaign = await control.SubmitAsync(submission, cancellation);
        return TypedResults.Created($"/api/campaigns/{campaign}", status.StateOf(campaign));
    }

    private static void MapSteering(
        RouteGroupBuilder api,
        string verb,
        string summary,
        Func<CampaignControl, Func<long, Task>> actionOf
    )
    {
        api.MapPost($"/campaigns/{{campaign}}/{verb}", SteerAsync)
            .WithSummary(summary)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status409Conflict);

        async Task<CampaignState> SteerAsync(string campaign, CampaignControl control, StatusReporter status)
        {
            long id = status.Find(campaign).Campaign;
            var steer = actionOf(control);
            await steer(id);
            return status.StateOf(id);
        }
    }

    private static async Task<CampaignState> RemoveScheduleAsync(
        string campaign,
        CampaignControl control,
        StatusReporter status
    )
    {
        // A name means the schedule here, not the newest campaign that it started.
        var schedules = status.Schedules();
        var schedule = schedules.Find(one => $"{one.Campaign}" == campaign)
            ?? schedules.Where(one => one.Name == campaign).MaxBy(one => one.Campaign)
            ?? throw new ApiException(StatusCodes.Status404NotFound, $"There is no schedule \"{campaign}\".");
        await control.CancelAsync(schedule.Campaign);
        return status.StateOf(schedule.Campaign);
    }
}
