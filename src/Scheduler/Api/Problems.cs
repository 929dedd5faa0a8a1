using System.Data.Common;
using System.Text.Json;
using GenBatch.Contracts;
using GenBatch.Reporting.Queries;
using GenBatch.Scheduler.Campaigns;
using GenBatch.Store;
using GenBatch.Studies;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace GenBatch.Scheduler.Api;

/// <summary>A request cannot be met, for a reason that its sender should read.</summary>
internal sealed class ApiException(int status, string message) : Exception(message)
{
    public int Status { get; } = status;
}

/// <summary>Answers whatever a route refuses with a problem document (RFC 9457).</summary>
internal static class Problems
{
    public static async Task CatchAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && ProblemOf(error) is { } problem)
        {
            await problem.ExecuteAsync(context);
        }
    }

    private static ProblemHttpResult? ProblemOf(Exception error) =>
        error switch
        {
            ApiException refusal => Problem(refusal.Status, refusal.Message),
            CampaignNotFoundException => Problem(StatusCodes.Status404NotFound, error.Message),
            CampaignConflictException => Problem(StatusCodes.Status409Conflict, error.Message),
            QueryException { IsNotFound: true } => Problem(StatusCodes.Status404NotFound, error.Message),
            QueryException or SettingException => BadRequest(error.Message),
            StudyException study => BadStudy(study),
            BadHttpRequestException { InnerException: JsonException json } => BadRequest(json.Message),
            BadHttpRequestException bad => Problem(bad.StatusCode, bad.Message),
            DbException => Unavailable($"The scheduler's database cannot be used just now. {error.Message}"),
            _ => null,
        };

    private static ProblemHttpResult BadStudy(StudyException study)
    {
        var errors = study.Errors.Select(problem => problem.ToString()).ToList();
        return TypedResults.Problem(
            "The study cannot be run as written.",
            statusCode: StatusCodes.Status400BadRequest,
            extensions: [new("errors", errors)]
        );
    }

    private static ProblemHttpResult BadRequest(string detail) => Problem(StatusCodes.Status400BadRequest, detail);

    private static ProblemHttpResult Unavailable(string detail) =>
        Problem(StatusCodes.Status503ServiceUnavailable, detail);

    private static ProblemHttpResult Problem(int status, string detail) =>
        TypedResults.Problem(detail, statusCode: status);
}
