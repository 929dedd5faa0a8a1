using GenBatch.Contracts.Campaigns;

namespace GenBatch.Store;

/// <summary>Deletes a campaign, and whatever no other campaign uses.</summary>
public static class CampaignRemoval
{
    // Shrinking rewrites the whole file, which is not worth doing for a sliver that the next campaign will fill.
    private const double LeastShareToShrink = 0.02;

    // Each outcome belongs to a campaign that exists, so those that others need are handed over first. The trials of
    // a search have no case to show that, but a campaign of the same study needs the same ones.
    private const string HandOverOutcomes = """
        UPDATE outcomes SET campaign_id = coalesce(
            (SELECT min(campaign_id) FROM cases WHERE outcome_id = outcomes.id),
            (SELECT min(id) FROM campaigns WHERE study_hash = ?2 AND engine_version = ?3),
            ?1)
        WHERE campaign_id = ?1
        """;

    private const string DeleteUnusedBlob = """
        DELETE FROM blobs WHERE hash = ?1 AND NOT EXISTS (SELECT 1 FROM campaign_blobs WHERE hash = ?1)
        """;

    /// <param name="isForced">Deletes a campaign whose <c>run</c> was killed, though it seems to be under way.</param>
    /// <param name="lockTimeout">In place of the usual <see cref="Database.LockTimeout"/>.</param>
    /// <exception cref="StoreException">It is under way.</exception>
    public static Removal Delete(string path, string reference, bool isForced, TimeSpan? lockTimeout = null)
    {
        using var database = Database.Open(path, create: false);
        database.LockTimeout = lockTimeout ?? database.LockTimeout;
        var campaign = new CampaignStore(database, TimeProvider.System).Require(reference);
        long pagesBefore = Pragma(database, "page_count");

        database.Write(() => DeleteRows(database, campaign, isForced), flushToDisk: true);
        if (Pragma(database, "freelist_count") >= LeastShareToShrink * pagesBefore)
            database.Execute("VACUUM; PRAGMA busy_timeout = 2000; PRAGMA wal_checkpoint(TRUNCATE)");

        long freedPages = Math.Max(0, pagesBefore - Pragma(database, "page_count"));
        return new Removal(campaign.Campaign, campaign.Name, freedPages * Pragma(database, "page_size"));
    }

    private static void DeleteRows(Database database, CampaignInfo campaign, bool isForced)
    {
        long id = campaign.Campaign;
        // The status is read again inside the transaction, where nobody can change it.
        var entry = new CampaignBacklog(database, TimeProvider.System).Find(id);
        if (entry is { Status: CampaignStatus.Running or CampaignStatus.Queued })
            RefuseUnlessForced(entry, isForced);

        string? studyHash = Texts(database, "SELECT study_hash FROM campaigns WHERE id = ?", id).FirstOrDefault();
        var blobs = Texts(database, "SELECT hash FROM campaign_blobs WHERE campaign_id = ?", id);
        database.Change("DELETE FROM campaigns WHERE id = ?", id);
        database.Change(HandOverOutcomes, id, studyHash, campaign.EngineVersion);
        database.Change("DELETE FROM outcomes WHERE campaign_id = ?", id);
        foreach (string hash in blobs)
            database.Change(DeleteUnusedBlob, hash);
    }

    private static void RefuseUnlessForced(BacklogEntry underWay, bool isForced)
    {
        string state = $"Campaign {underWay.Campaign} is {underWay.Status}.";
        if (underWay.Owner != CampaignOwner.Run)
            throw new StoreException($"{state} Cancel it first: genbatch cancel {underWay.Campaign}");
        if (!isForced)
            throw new StoreException($"{state} Stop the run first; or, if it was killed, delete with --force.");
    }

    private static List<string> Texts(Database database, string sql, long id) =>
        database.Query(sql, row => row.Text(0) ?? "", id);

    private static long Pragma(Database database, string name) =>
        database.Query($"PRAGMA {name}", row => row.Whole(0))[0];
}
