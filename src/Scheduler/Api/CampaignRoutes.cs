using GenBatch.Contracts.Api;
using GenBatch.Scheduler.Campaigns;
using GenBatch.Scheduler.Workers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace GenBatch.Scheduler.Api;

/// <summary>Submitting, watching and steering. In a path, a campaign is its number, its name or <c>latest</c>.</summary>
internal static class CampaignRoutes
{
    private const int MostListed = 1000;

    public static void Map(RouteGroupBuilder api)
    {
        api.MapPost("/campaigns", SubmitAsync)
            .WithSummary("Submit a study")
            .ProducesProblem(StatusCodes.Status400BadRequest);
        api.MapGet("/campaigns", (StatusReporter board, int top = 100) =>
                new Listing<CampaignState>(board.List(Math.Clamp(top, 0, MostListed)))
            )
            .WithSummary("List campaigns, newest first");
        api.MapGet("/campaigns/{campaign}", (string campaign, StatusReporter board) =>
                board.StateOf(board.Find(campaign).Campaign)
            )
            .WithSummary("Say where a campaign stands")
            .ProducesProblem(StatusCodes.Status404NotFound);
        MapSteering(api, "pause", "Start no more of its jobs", (control, id) => control.PauseAsync(id));
        MapSteering(api, "resume", "Carry on after a pause", (control, id) => control.ResumeAsync(id));
        MapSteering(api, "cancel", "End it, and keep what is stored", (control, id) => control.CancelAsync(id));
        MapSteering(api, "retry", "Run the cases that failed or were cancelled", (control, id) =>
            control.RetryAsync(id)
        );
        api.MapGet("/workers", (IWorkforce workforce) => new Listing<WorkerState>(workforce.Workers))
            .WithSummary("List workers");
        api.MapGet("/schedules", (StatusReporter board) => new Listing<CampaignState>(board.Schedules()))
            .WithSummary("List scheduled campaigns");
        api.MapDelete("/schedules/{campaign}", RemoveScheduleAsync)
            .WithSummary("Remove a schedule")
            .ProducesProblem(StatusCodes.Status404NotFound);
    }

    private static async Task<Created<CampaignState>> SubmitAsync(
        Submission submission,
        CampaignControl control,
        StatusReporter board,
        CancellationToken cancellation
    )
    {
        long campaign = await control.SubmitAsync(submission, cancellation);
        return TypedResults.Created($"/api/campaigns/{campaign}", board.StateOf(campaign));
    }

    private static void MapSteering(
        RouteGroupBuilder api,
        string verb,
        string summary,
        Func<CampaignControl, long, Task> steer
    ) =>
        api.MapPost(
                $"/campaigns/{{campaign}}/{verb}",
                async (string campaign, CampaignControl control, StatusReporter board) =>
                {
                    long id = board.Find(campaign).Campaign;
                    await steer(control, id);
                    return board.StateOf(id);
                }
            )
            .WithSummary(summary)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status409Conflict);

    private static async Task<CampaignState> RemoveScheduleAsync(
        string campaign,
        CampaignControl control,
        StatusReporter board
    )
    {
        // A name means the schedule here, not the newest campaign that it started.
        var schedules = board.Schedules();
        var schedule = schedules.Find(one => $"{one.Campaign}" == campaign)
            ?? schedules.Where(one => one.Name == campaign).MaxBy(one => one.Campaign)
            ?? throw new ApiException(StatusCodes.Status404NotFound, $"There is no schedule \"{campaign}\".");
        await control.CancelAsync(schedule.Campaign);
        return board.StateOf(schedule.Campaign);
    }
}
