using System.IO.Compression;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Scheduler.Campaigns;
using GenBatch.Store;
using GenBatch.Studies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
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
        var campaigns = api.MapGroup("/campaigns");
        campaigns
            .MapGet("/{campaign}/results", ResultsAsync)
            .Describe("Give a campaign's cases; format is json, csv, xlsx, table or page");
        campaigns.MapGet("/{campaign}/report", Report).Describe("Give a campaign's report; format is html or json");
        campaigns
            .MapGet("/{campaign}/cases/{number:long}", Case)
            .Describe("Give one case's report, as the pages draw it");
        campaigns.MapGet("/{campaign}/export", Export).Describe("Give a campaign's study and data as a zip file");
        api.MapGet("/comparison", CompareAsync)
            .Describe("Compare campaigns a and b; format is json, csv, xlsx or table");
        campaigns
            .MapDelete("/{campaign}", DeleteAsync)
            .Describe("Delete a campaign")
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    private static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, string summary) =>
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
        switch (format)
        {
            case "page":
                context.Send(CaseListing.Page(stored, query));
                break;
            case "table":
                context.Send(CaseListing.Of(stored, selection));
                break;
            default:
                var data = FormatOf(format);
                await CaseFile.WriteAsync(context.BodyFor(data, FileNameOf(stored)), stored, selection, data);
                break;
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
            context.Send(report);
        else
            ReportFile.Write(context.BodyFor("text/html; charset=utf-8", $"{FileNameOf(stored)}.html"), report);
    }

    private static void Case(string campaign, long number, HttpContext context, Database writer)
    {
        using var store = new ResultStore(writer.Path);
        var stored = store.Open(campaign, context.RequestAborted);
        context.Send(CaseReport.Of(stored, stored.CaseAt(number), withCharts: true));
    }

    private static void Export(string campaign, HttpContext context, Database writer)
    {
        using var store = new ResultStore(writer.Path);
        var stored = store.Open(campaign);
        // The export checks that each table reads back the same, and for that it needs real files.
        var folder = Directory.CreateTempSubdirectory("genbatch-export-");
        try
        {
            StudyExport.Write(stored.Study, folder.FullName, stored.Info.EngineVersion);
            ZipFile.CreateFromDirectory(
                folder.FullName,
                context.BodyFor("application/zip", $"{FileNameOf(stored)}.zip")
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
            context.Send(ComparisonReport.Of(comparison));
        else
            await ComparisonFile.WriteAsync(context.BodyFor(FormatOf(format), name), comparison, FormatOf(format));
    }

    private static async Task<Removal> DeleteAsync(
        string campaign,
        Database writer,
        StatusReporter status,
        CampaignControl control,
        bool force = false
    )
    {
        var info = status.Find(campaign);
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

    private static string FileNameOf(StoredCampaign stored) => $"campaign-{stored.Info.Campaign}";
}
