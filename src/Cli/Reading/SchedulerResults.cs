using System.IO.Compression;
using GenBatch.Cli.Remote;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;

namespace GenBatch.Cli.Reading;

internal sealed class SchedulerResults(SchedulerClient client, CancellationToken cancellation) : IResultSource
{
    public async Task<CampaignInfo> FindAsync(string reference)
    {
        var state = await client.GetAsync(
            SchedulerClient.PathOf(reference),
            ApiJson.Default.CampaignState,
            cancellation
        );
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

    public Task<Removal> DeleteAsync(string reference, bool isForced) =>
        client.AskAsync(
            HttpMethod.Delete,
            $"{SchedulerClient.PathOf(reference)}?force={isForced}",
            null,
            ReportJson.Default.Removal,
            cancellation
        );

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
        return $"campaigns/{campaign}/results?format={format}"
            + string.Concat(
                asked
                    .Where(one => one.Value is not null)
                    .Select(one => $"&{one.Name}={Uri.EscapeDataString($"{one.Value}")}")
            );
    }

    private async Task DownloadAsync(string path, Stream output)
    {
        using var response = await client.SendAsync(HttpMethod.Get, path, null, cancellation);
        try
        {
            await response.Content.CopyToAsync(output, cancellation);
        }
        catch (HttpRequestException error)
        {
            throw new ServerException(
                null,
                $"The answer from {client.Url} broke off, and is incomplete. {error.GetBaseException().Message}"
            );
        }
    }
}
