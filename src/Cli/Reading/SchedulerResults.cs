using System.IO.Compression;
using GenBatch.Cli.Remote;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Studies;

namespace GenBatch.Cli.Reading;

/// <summary>Results asked of a scheduler, through its API.</summary>
internal sealed class SchedulerResults(SchedulerClient client, CancellationToken cancellation) : IResultSource
{
    public async Task<CampaignInfo> FindAsync(string reference)
    {
        var state = await client.StateAsync(reference, cancellation);
        return new CampaignInfo(state.Campaign, state.Name, state.Status, state.Warnings)
        {
            Progress = new CampaignProgress
            {
                CasesDone = state.CasesDone,
                CasesTotal = state.CasesTotal,
                CasesFailed = state.CasesFailed,
            },
        };
    }

    public Task<Report> ListCasesAsync(long campaign, CaseQuery query) =>
        client.GetAsync(CasesPath(campaign, query, "table"), ReportJson.Default.Report, cancellation);

    public Task WriteCasesAsync(Stream output, long campaign, CaseQuery query, DataFormat format) =>
        DownloadAsync(CasesPath(campaign, query, $"{format}"), output);

    public Task<Report> CompareAsync(long a, long b) =>
        client.GetAsync($"comparison?a={a}&b={b}&format=table", ReportJson.Default.Report, cancellation);

    public Task WriteComparisonAsync(Stream output, long a, long b, DataFormat format) =>
        DownloadAsync($"comparison?a={a}&b={b}&format={format}", output);

    public Task WriteReportAsync(Stream output, long campaign) => DownloadAsync($"campaigns/{campaign}/report", output);

    public async Task ExportAsync(long campaign, string directory)
    {
        using var archive = new MemoryStream();
        await DownloadAsync($"campaigns/{campaign}/export", archive);
        await ZipFile.ExtractToDirectoryAsync(archive, directory, cancellation);
    }

    /// <summary>An exported study reads back to the same cases, bit for bit.</summary>
    public async Task<Study> StudyAsync(long campaign)
    {
        var folder = Directory.CreateTempSubdirectory("genbatch-export-");
        try
        {
            await ExportAsync(campaign, folder.FullName);
            return Study.Read(Path.Combine(folder.FullName, StudyExport.StudyFile), cancellation);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public Task<Removal> DeleteAsync(string reference, bool isForced)
    {
        string path = $"{SchedulerClient.PathOf(reference)}?force={isForced}";
        return client.AskAsync(HttpMethod.Delete, path, ReportJson.Default.Removal, cancellation);
    }

    public void Dispose() => client.Dispose();

    private static string CasesPath(long campaign, CaseQuery query, string format)
    {
        (string Name, object? Value)[] asked =
        [
            ("where", query.Where),
            ("sort", query.Sort),
            ("top", query.Top),
            ("columns", query.Columns),
            ("case", query.Case),
        ];
        string path = $"campaigns/{campaign}/results?format={format}";
        foreach (var (name, value) in asked)
        {
            if (value is not null)
                path += $"&{name}=" + Uri.EscapeDataString($"{value}");
        }
        return path;
    }

    private Task DownloadAsync(string path, Stream output) => client.DownloadAsync(path, output, cancellation);
}
