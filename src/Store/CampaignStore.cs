using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Studies;

namespace GenBatch.Store;

/// <summary>Who carries a campaign on after a crash.</summary>
public static class CampaignOwner
{
    /// <summary>The next <c>genbatch run</c> of the same study.</summary>
    public const string Run = "run";

    public const string Scheduler = "scheduler";
}

/// <summary>Campaigns, and the studies and series that they keep.</summary>
public sealed class CampaignStore(Database database, TimeProvider time)
{
    private const string InfoColumns = """
        id, name, status, study_warnings, engine_version, has_capacity_credit,
        cases_done, cases_total, cases_reused, cases_failed, jobs_done, jobs_total, fraction, case_warnings
        """;

    /// <summary>Stores a new campaign with its study and series, all or nothing.</summary>
    /// <param name="alongside">More to write in the same transaction, given the campaign's number.</param>
    public long Create(Study study, string owner, string status, Action<long>? alongside = null)
    {
        var document = study.ToDocument();
        long id = 0;
        database.Write(
            () =>
            {
                id = Insert(study, document, owner, status);
                alongside?.Invoke(id);
            },
            isPrecious: true
        );
        return id;
    }

    /// <summary>The campaign that an earlier run of this very study left unfinished, or else a new one.</summary>
    public (long Id, bool IsResumed) ResumeOrCreate(Study study)
    {
        var document = study.ToDocument();
        (long, bool) found = default;
        database.Write(() =>
        {
            var unfinished = database.Query(
                "SELECT id FROM campaigns WHERE owner = ? AND study_hash = ? AND engine_version = ? AND status IN (?, ?, ?) "
                    + "ORDER BY id DESC LIMIT 1",
                row => row.Whole(0),
                CampaignOwner.Run,
                HashOf(Encoding.UTF8.GetBytes(document.Json)),
                Adequacy.EngineVersion,
                CampaignStatus.Running,
                CampaignStatus.Paused,
                CampaignStatus.Failed
            );
            found = unfinished is [var id]
                ? (id, true)
                : (Insert(study, document, CampaignOwner.Run, CampaignStatus.Running), false);
            Move(found.Item1, CampaignStatus.Running, CampaignStatus.Paused, CampaignStatus.Failed);
        });
        return found;
    }

    /// <summary>Changes a campaign's status, if it is one of those expected.</summary>
    public bool Move(long id, string status, params string[] expected) =>
        database.Change(
            "UPDATE campaigns SET status = ?1, finished_at = ?2 WHERE id = ?3 AND status IN (SELECT value FROM json_each(?4))",
            status,
            status is CampaignStatus.Completed or CampaignStatus.Failed or CampaignStatus.Cancelled ? Now() : null,
            id,
            JsonText.OfStrings(expected)
        ) > 0;

    /// <summary>A campaign that is run again counts from its first case. Until it has caught up, the earlier figures stand.</summary>
    public void SaveProgress(long id, CampaignProgress progress) =>
        database.Change(
            """
            UPDATE campaigns SET cases_done = ?1, cases_total = ?2, cases_reused = ?3, cases_failed = ?4,
                jobs_done = max(jobs_done, ?5), jobs_total = max(jobs_done, ?6), fraction = max(fraction, ?7)
            WHERE id = ?8 AND status <> ?9 AND (cases_done <= ?1 OR ?7 = 1)
            """,
            progress.CasesDone,
            progress.CasesTotal,
            progress.CasesReused,
            progress.CasesFailed,
            progress.JobsDone,
            progress.JobsTotal,
            progress.Fraction,
            id,
            CampaignStatus.Completed
        );

    /// <summary>Ends a campaign all of whose cases are stored, and clears away its working state.</summary>
    public void Finish(long id, CampaignProgress progress, IEnumerable<string> warnings) =>
        database.Write(
            () =>
            {
                SaveProgress(id, progress);
                database.Change(
                    "UPDATE campaigns SET case_warnings = ? WHERE id = ?",
                    JsonText.OfStrings(warnings),
                    id
                );
                database.Change("DELETE FROM jobs WHERE campaign_id = ?", id);
                // The parts of a failed case are kept for its retry.
                if (progress.CasesFailed == 0)
                    database.Change("DELETE FROM parts WHERE campaign_id = ?", id);
                string status = progress.CasesFailed == 0 ? CampaignStatus.Completed : CampaignStatus.Failed;
                Move(id, status, CampaignStatus.Queued, CampaignStatus.Running, CampaignStatus.Paused);
            },
            isPrecious: true
        );

    /// <summary>Finds a campaign by its number, by its name (the newest with it), or as <c>latest</c>.</summary>
    public CampaignInfo? Find(string reference)
    {
        if (reference == "latest")
            return Select("ORDER BY id DESC LIMIT 1").FirstOrDefault();
        var numbered = long.TryParse(reference, NumberStyles.None, CultureInfo.InvariantCulture, out long id)
            ? Find(id)
            : null;
        return numbered ?? Select("WHERE name = ? ORDER BY id DESC LIMIT 1", reference).FirstOrDefault();
    }

    /// <inheritdoc cref="Find(string)"/>
    /// <exception cref="CampaignNotFoundException">There is no such campaign.</exception>
    public CampaignInfo Require(string reference)
    {
        if (Find(reference) is { } found)
            return found;
        string newest = string.Join(", ", List(10).Select(known => $"{known.Campaign} ({known.Name})"));
        string hint = newest.Length > 0 ? $"The newest are {newest}." : "None is stored.";
        throw new CampaignNotFoundException($"There is no campaign \"{reference}\". {hint}");
    }

    public CampaignInfo? Find(long id) => Select("WHERE id = ?", id).FirstOrDefault();

    /// <summary>Newest first.</summary>
    public List<CampaignInfo> List(int most) => Select("ORDER BY id DESC LIMIT ?", most);

    public StudyDocument StudyOf(long id)
    {
        var blobs = database.Query(
            "SELECT b.hash = c.study_hash, b.bytes FROM campaigns c JOIN campaign_blobs l ON l.campaign_id = c.id "
                + "JOIN blobs b ON b.hash = l.hash WHERE c.id = ?",
            row => (IsStudy: row.Whole(0) == 1, Bytes: row.Bytes(1)),
            id
        );
        byte[] study = blobs.Find(blob => blob.IsStudy).Bytes
            ?? throw new StoreException($"Campaign {id} is no longer in {database.Path}.");
        return new StudyDocument(
            Encoding.UTF8.GetString(study),
            [.. blobs.Where(blob => !blob.IsStudy).Select(blob => Series.FromBytes(blob.Bytes))]
        );
    }

    private static string HashOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private string Now() => Timestamp.Of(time.GetUtcNow());

    private long Insert(Study study, StudyDocument document, string owner, string status)
    {
        byte[] json = Encoding.UTF8.GetBytes(document.Json);
        database.Change(
            """
            INSERT INTO campaigns (name, status, owner, study_hash, engine_version, has_capacity_credit, study_warnings, created_at,
                cases_total, jobs_total, estimated_seconds, cases_done, cases_reused, cases_failed, jobs_done, fraction, priority)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, 0, 0, 0, 0, 0)
            """,
            study.Name,
            status,
            owner,
            HashOf(json),
            Adequacy.EngineVersion,
            study.CapacityCredit is not null,
            JsonText.OfStrings(study.Warnings),
            Now(),
            study.Expansion?.SearchesBest == true ? 0 : study.Cases,
            (long)Math.Ceiling(study.EstimatedSeconds),
            study.EstimatedSeconds
        );
        long id = database.LastInsertedId;
        foreach (
            var (hash, bytes) in document
                .Series.Select(series => (series.Hash, series.ToBytes()))
                .Prepend((HashOf(json), json))
        )
        {
            database.Change("INSERT OR IGNORE INTO blobs (hash, bytes) VALUES (?, ?)", hash, bytes);
            database.Change("INSERT INTO campaign_blobs (campaign_id, hash) VALUES (?, ?)", id, hash);
        }
        return id;
    }

    private List<CampaignInfo> Select(string clauses, params ReadOnlySpan<object?> values) =>
        database.Query(
            $"SELECT {InfoColumns} FROM campaigns {clauses}",
            row => new CampaignInfo(
                row.Whole(0),
                row.Text(1) ?? "",
                row.Text(2) ?? "",
                [.. JsonText.ToStrings(row.Text(3)), .. JsonText.ToStrings(row.Text(13))]
            )
            {
                EngineVersion = row.Text(4) ?? "",
                HasCapacityCredit = row.Whole(5) == 1,
                Progress = new CampaignProgress
                {
                    CasesDone = row.Whole(6),
                    CasesTotal = row.Whole(7),
                    CasesReused = row.Whole(8),
                    CasesFailed = row.Whole(9),
                    JobsDone = row.Whole(10),
                    JobsTotal = row.Whole(11),
                    Fraction = row.Number(12) ?? 0,
                },
            },
            values
        );
}
