using System.IO.Compression;
using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Scheduler.Campaigns;
using GenBatch.Store;
using GenBatch.Studies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace GenBatch.Scheduler.Api;

/// <summary>
/// Reading, comparing, exporting and deleting stored results. Each request reads one snapshot, on a connection of its
/// own.
/// </summary>
internal static class ResultRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        Describe(
            api.MapGet("/campaigns/{campaign}/results", ResultsAsync),
            "Give a campaign's cases; format is json, csv, xlsx, table or page"
        );
        Describe(
            api.MapGet("/campaigns/{campaign}/report", Report),
            "Give a campaign's report; format is html or json"
        );
        Describe(
            api.MapGet("/campaigns/{campaign}/cases/{number:long}", Case),
            "Give one case's report, as the pages draw it"
        );
        Describe(api.MapGet("/campaigns/{campaign}/export", Export), "Give a campaign's study and data as a zip file");
        Describe(
            api.MapGet("/comparison", CompareAsync),
            "Compare campaigns a and b; format is json, csv, xlsx or table"
        );
        Describe(api.MapDelete("/campaigns/{campaign}", DeleteAsync), "Delete a campaign")
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    private static RouteHandlerBuilder Describe(RouteHandlerBuilder route, string summary) =>
        route
            .WithSummary(summary)
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status404NotFound);

    private static async Task ResultsAsync(
        string campaign,
        HttpContext context,
        Database writer,
        string? where,
        string? sort,
        string? columns,
        long? top,
        long? skip,
        long? @case,
        string format = "json"
    )
    {
        using var store = new ResultStore(writer.Path);
        var stored = store.Open(campaign, context.RequestAborted);
        var query = new CaseQuery
        {
            Where = where,
            Sort = sort,
            Columns = columns,
            Top = top,
            Skip = skip ?? 0,
            Case = @case,
        };
        var selection = stored.Select(query);
        if (format is "table" or "page")
        {
            Send(context, format == "page" ? CaseListing.Page(stored, query) : CaseListing.Of(stored, selection));
        }
        else
        {
            await CaseFile.WriteAsync(
                Body(context, FormatOf(format), $"campaign-{stored.Info.Campaign}"),
                stored,
                selection,
                FormatOf(format)
            );
        }
    }

    private static void Report(string campaign, HttpContext context, Database writer, string format = "html")
    {
        if (format is not ("html" or "json"))
            throw new QueryException("format must be html or json.");
        using var store = new ResultStore(writer.Path);
        var stored = store.Open(campaign, context.RequestAborted);
        var report = CampaignReport.Of(stored, withCases: format == "html");
        if (format == "json")
        {
            Send(context, report);
        }
        else
        {
            ReportFile.Write(
                Body(context, "text/html; charset=utf-8", $"campaign-{stored.Info.Campaign}.html"),
                report
            );
        }
    }

    private static void Case(string campaign, long number, HttpContext context, Database writer)
    {
        using var store = new ResultStore(writer.Path);
        var stored = store.Open(campaign, context.RequestAborted);
        var row = stored.CaseAt(number);
        Send(context, CaseReport.Of(stored, row, withCharts: true));
    }

    private static void Export(string campaign, HttpContext context, Database writer)
    {
        using var store = new ResultStore(writer.Path);
        var stored = store.Open(campaign);
        // A series is written as a table only if it reads back the same, and the reader reads files.
        var folder = Directory.CreateTempSubdirectory("genbatch-export-");
        try
        {
            StudyExport.Write(stored.Study, folder.FullName, stored.Info.EngineVersion);
            ZipFile.CreateFromDirectory(
                folder.FullName,
                Body(context, "application/zip", $"campaign-{stored.Info.Campaign}.zip")
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task CompareAsync(
        string a,
        string b,
        HttpContext context,
        Database writer,
        string format = "json"
    )
    {
        using var store = new ResultStore(writer.Path);
        var comparison = new Comparison(store.Open(a, context.RequestAborted), store.Open(b, context.RequestAborted));
        string name = $"campaigns-{comparison.A.Info.Campaign}-{comparison.B.Info.Campaign}";
        if (format == "table")
            Send(context, ComparisonReport.Of(comparison));
        else
            await ComparisonFile.WriteAsync(Body(context, FormatOf(format), name), comparison, FormatOf(format));
    }

    private static async Task<Removal> DeleteAsync(
        string campaign,
        Database writer,
        StatusReporter board,
        CampaignControl control,
        bool force = false
    )
    {
        var info = board.Find(campaign);
        // A paused campaign may still have jobs out, whose results must have somewhere to go.
        if (force || info.Status is not (CampaignStatus.Running or CampaignStatus.Queued))
            await control.StopAsync(info.Campaign);
        try
        {
            return CampaignRemoval.Delete(writer.Path, $"{info.Campaign}", force, writer.LockTimeout);
        }
        catch (StoreException underWay)
        {
            throw new ApiException(StatusCodes.Status409Conflict, underWay.Message);
        }
    }

    private static DataFormat FormatOf(string format) =>
        format.ToLowerInvariant() switch
        {
            "json" => DataFormat.Json,
            "csv" => DataFormat.Csv,
            "xlsx" => DataFormat.Xlsx,
            _ => throw new QueryException("format must be json, csv, xlsx or table."),
        };

    private static void Send(HttpContext context, Report report) =>
        JsonSerializer.Serialize(Body(context, "application/json", fileName: null), report, ReportJson.Default.Report);

    private static Stream Body(HttpContext context, DataFormat format, string name) =>
        format switch
        {
            DataFormat.Json => Body(context, "application/json", fileName: null),
            DataFormat.Csv => Body(context, "text/csv; charset=utf-8", $"{name}.csv"),
            _ => Body(context, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", $"{name}.xlsx"),
        };

    /// <param name="fileName">Made of numbers, never of a user's text.</param>
    private static Stream Body(HttpContext context, string contentType, string? fileName)
    {
        // Rows are written as SQLite yields them, which it does only synchronously.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        (context.Response.ContentType, context.Response.Headers.CacheControl) = (contentType, "no-store");
        if (fileName is not null)
            context.Response.Headers.ContentDisposition = $"attachment; filename={fileName}";
        return context.Response.Body;
    }
}
