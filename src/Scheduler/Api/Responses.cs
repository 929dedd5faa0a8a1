using System.Text.Json;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Results;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace GenBatch.Scheduler.Api;

/// <summary>Sets a response's headers, and gives the stream that results are written to.</summary>
internal static class Responses
{
    private const string Json = "application/json";
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static void Send(this HttpContext context, Report report) =>
        JsonSerializer.Serialize(context.BodyFor(Json, fileName: null), report, ReportJson.Default.Report);

    /// <param name="name">The file's name, without an extension.</param>
    public static Stream BodyFor(this HttpContext context, DataFormat format, string name) =>
        format switch
        {
            DataFormat.Json => context.BodyFor(Json, fileName: null),
            DataFormat.Csv => context.BodyFor("text/csv; charset=utf-8", $"{name}.csv"),
            _ => context.BodyFor(Workbook, $"{name}.xlsx"),
        };

    /// <param name="fileName">It goes into a header as it is, so it must never hold a user's text.</param>
    public static Stream BodyFor(this HttpContext context, string contentType, string? fileName)
    {
        // Rows are written as SQLite yields them, which it does only synchronously.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        var response = context.Response;
        response.ContentType = contentType;
        response.Headers.CacheControl = "no-store";
        if (fileName is not null)
            response.Headers.ContentDisposition = $"attachment; filename={fileName}";
        return response.Body;
    }
}
