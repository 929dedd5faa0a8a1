using GenBatch.Contracts.Campaigns;

namespace GenBatch.Store;

/// <summary>Deletes a campaign, and whatever no other campaign uses.</summary>
public static class CampaignRemoval
{
    // Shrinking rewrites the whole file, which is not worth doing for a sliver that the next campaign will fill anyway.
    private const double LeastShareToShrink = 0.02;

    // An outcome always belongs to a living campaign. A search's trials have no case, but a campaign of the same study needs the same ones.
    private const string HandOver = """
        UPDATE outcomes SET campaign_id = coalesce(
            (SELECT min(campaign_id) FROM cases WHERE outcome_id = outcomes.id),
            (SELECT min(id) FROM campaigns WHERE study_hash = ?2 AND engine_version = ?3),
            ?1)
        WHERE campaign_id = ?1
        """;

    /// <param name="isForced">Deletes a campaign that seems to be under way, as one does whose <c>run</c> was killed.</param>
    /// <exception cref="StoreException">It is under way.</exception>
    public static Removal Delete(string path, string reference, bool isForced)
    {
        using var database = Database.Open(path, create: false);
        var campaigns = new CampaignStore(database, TimeProvider.System);
        var campaign = campaigns.Require(reference);
        long before = Pages(database, "page_count"),
            id = campaign.Campaign;
        database.Write(
            () =>
            {
                var found = database.Query(
                    "SELECT status, owner, study_hash FROM campaigns WHERE id = ?",
                    row => (row.Text(0), row.Text(1), row.Text(2)),
                    id
                );
                var (status, owner, studyHash) = found.FirstOrDefault();
                if (
                    status is CampaignStatus.Running or CampaignStatus.Queued
                    && !(isForced && owner == CampaignOwner.Run)
                )
                {
                    throw new StoreException(
                        $"Campaign {id} is {status}. "
                            + (
                                owner == CampaignOwner.Run
                                    ? "Stop the run first; or, if it was killed, delete with --force."
                                    : $"Cancel it first: genbatch cancel {id}"
                            )
                    );
                }
                var blobs = database.Query(
                    "SELECT hash FROM campaign_blobs WHERE campaign_id = ?",
                    row => row.Text(0),
                    id
                );
                database.Change("DELETE FROM campaigns WHERE id = ?", id);
                database.Change(HandOver, id, studyHash, campaign.EngineVersion);
                database.Change("DELETE FROM outcomes WHERE campaign_id = ?", id);
                foreach (string? hash in blobs)
                {
                    database.Change(
                        "DELETE FROM blobs WHERE hash = ?1 AND NOT EXISTS (SELECT 1 FROM campaign_blobs WHERE hash = ?1)",
                        hash
                    );
                }
            },
            isPrecious: true
        );

        if (Pages(database, "freelist_count") >= LeastShareToShrink * before)
            database.Execute("VACUUM; PRAGMA busy_timeout = 2000; PRAGMA wal_checkpoint(TRUNCATE)");
        return new Removal(
            id,
            campaign.Name,
            Math.Max(0, before - Pages(database, "page_count")) * Pages(database, "page_size")
        );
    }

    private static long Pages(Database database, string pragma) =>
        database.Query($"PRAGMA {pragma}", row => row.Whole(0))[0];
}
