using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Store;
using GenBatch.Studies;

namespace GenBatch.Cli.Reading;

/// <summary>Results read straight from a database file.</summary>
internal sealed class DatabaseResults(string path, CancellationToken cancellation) : IResultSource
{
    private ResultStore? store;

    /// <summary>Opened at first use, since deleting opens the file in its own way.</summary>
    private ResultStore Store => store ??= new ResultStore(path);

    public Task<CampaignInfo> FindAsync(string reference) => Task.FromResult(Store.Find(reference));

    public Task<Report> ListCasesAsync(long campaign, CaseQuery query)
    {
        var stored = Open(campaign);
        return Task.FromResult(CaseListing.Of(stored, stored.Select(query)));
    }

    public Task WriteCasesAsync(Stream output, long campaign, CaseQuery query, DataFormat format)
    {
        var stored = Open(campaign);
        return CaseFile.WriteAsync(output, stored, stored.Select(query), format);
    }

    public Task<Report> CompareAsync(long a, long b) =>
        Task.FromResult(ComparisonReport.Of(new Comparison(Open(a), Open(b))));

    public Task WriteComparisonAsync(Stream output, long a, long b, DataFormat format) =>
        ComparisonFile.WriteAsync(output, new Comparison(Open(a), Open(b)), format);

    public Task WriteReportAsync(Stream output, long campaign)
    {
        ReportFile.Write(output, CampaignReport.Of(Open(campaign), withCases: true));
        return Task.CompletedTask;
    }

    public Task ExportAsync(long campaign, string directory)
    {
        var stored = Open(campaign);
        StudyExport.Write(stored.Study, directory, stored.Info.EngineVersion);
        return Task.CompletedTask;
    }

    public Task<Study> StudyAsync(long campaign) => Task.FromResult(Open(campaign).Study);

    public Task<Removal> DeleteAsync(string reference, bool isForced) =>
        Task.FromResult(CampaignRemoval.Delete(path, reference, isForced));

    public void Dispose() => store?.Dispose();

    private StoredCampaign Open(long campaign) => Store.Open($"{campaign}", cancellation);
}
