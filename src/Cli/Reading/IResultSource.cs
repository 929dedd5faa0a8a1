using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Studies;

namespace GenBatch.Cli.Reading;

/// <summary>Where stored results are read: a database file, or a scheduler. Both give the same bytes.</summary>
internal interface IResultSource : IDisposable
{
    /// <param name="reference">A number, a name or <c>latest</c>.</param>
    Task<CampaignInfo> FindAsync(string reference);

    Task<Report> ListCasesAsync(long campaign, CaseQuery query);

    Task WriteCasesAsync(Stream output, long campaign, CaseQuery query, DataFormat format);

    Task<Report> CompareAsync(long a, long b);

    Task WriteComparisonAsync(Stream output, long a, long b, DataFormat format);

    Task WriteReportAsync(Stream output, long campaign);

    /// <param name="directory">New or empty.</param>
    Task ExportAsync(long campaign, string directory);

    Task<Study> StudyAsync(long campaign);

    Task<Removal> DeleteAsync(string reference, bool isForced);
}
