using GenBatch.Contracts.Campaigns;
using GenBatch.Store;
using GenBatch.Studies;

namespace GenBatch.Reporting.Results;

/// <summary>
/// A reader's own connection to the database. All that it reads is from one moment, however a running campaign moves
/// on, and a slow reader holds up no writer.
/// </summary>
public sealed class ResultStore : IDisposable
{
    private readonly Database database;

    /// <exception cref="StoreException">There is no such database.</exception>
    public ResultStore(string path)
    {
        database = Database.Open(path, create: false);
        database.BeginSnapshot();
    }

    private CampaignStore Campaigns => new(database, TimeProvider.System);

    /// <param name="reference">A number, a name or <c>latest</c>.</param>
    /// <exception cref="CampaignNotFoundException">There is no such campaign.</exception>
    public CampaignInfo Find(string reference) => Campaigns.Require(reference);

    /// <inheritdoc cref="Find"/>
    public StoredCampaign Open(string reference, CancellationToken cancellation = default)
    {
        var info = Find(reference);
        return new StoredCampaign(database, info, Study.Reopen(Campaigns.StudyOf(info.Campaign)), cancellation);
    }

    public void Dispose() => database.Dispose();
}
