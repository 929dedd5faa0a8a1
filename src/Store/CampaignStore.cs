using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Json;
using GenBatch.Engine;
using static GenBatch.Contracts.Campaigns.CampaignStatus;

namespace GenBatch.Store;

/// <summary>Campaigns, and the studies and series that they keep.</summary>
public sealed class CampaignStore(Database database, TimeProvider time)
{
    private const string InfoColumns = """
        id, name, status, study_warnings, case_warnings, engine_version, has_capacity_credit,
        cases_done, cases_total, cases_reused, cases_failed, jobs_done, jobs_total, fraction
        """;

    /// <summary>Stores a new campaign with its study and series, all or nothing.</summary>
    /// <returns>Its number.</returns>
    public long Create(NewCampaign campaign, string owner, string status) =>
        database.Write(() => Insert(campaign, owner, status));

    /// <summary>The campaign that an earlier run of this very study left unfinished, or else a new one.</summary>
    public (long Id, bool IsResumed) ResumeOrCreate(NewCampaign campaign) =>
        database.Write(() =>
        {
            if (FindUnfinishedRun(campaign.Study) is not { } id)
                return (Insert(campaign, CampaignOwner.Run, Running), false);
            Move(id, Running, Paused, Failed);
            UpgradeEngine(id);
            return (id, true);
        });

    /// <summary>
    /// Puts an unfinished campaign under this engine. One that another engine began starts again from its first case,
    /// since the results of two engines must not be mixed.
    /// </summary>
    public void UpgradeEngine(long id)
    {
        const string Restart = """
            UPDATE campaigns SET engine_version = ?, case_warnings = NULL,
                cases_done = 0, cases_reused = 0, cases_failed = 0, jobs_done = 0, fraction = 0
            WHERE id = ?
            """;
        const string Warn = "UPDATE campaigns SET study_warnings = json_insert(study_warnings, '$[#]', ?) WHERE id = ?";
        database.Write(() =>
        {
            if (Find(id)?.EngineVersion is not { } earlier || earlier == Adequacy.EngineVersion)
                return;
            database.Change(Restart, Adequacy.EngineVersion, id);
            database.Change("DELETE FROM jobs WHERE campaign_id = ?", id);
            database.Change("DELETE FROM parts WHERE campaign_id = ?", id);
            bool hadCases = database.Change("DELETE FROM cases WHERE campaign_id = ?", id) > 0;
            if (hadCases)
                database.Change(Warn, $"Engine {earlier} began this campaign, so its cases were computed afresh.", id);
        });
    }

    /// <summary>Changes a campaign's status, if it is one of those expected.</summary>
    public bool Move(long id, string status, params string[] expected)
    {
        const string Sql = """
            UPDATE campaigns SET status = ?1, finished_at = ?2
            WHERE id = ?3 AND status IN (SELECT value FROM json_each(?4))
            """;
        string? finishedAt = status is Completed or Failed or Cancelled ? Now() : null;
        return database.Change(Sql, status, finishedAt, id, JsonText.OfStrings(expected)) > 0;
    }

    /// <summary>
    /// A campaign that is run again counts from its first case. Until it has caught up, the earlier figures stand.
    /// </summary>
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
            Completed
        );

    /// <summary>Ends a campaign all of whose cases are stored, and clears away its working state.</summary>
    public void Finish(long id, CampaignProgress progress, IEnumerable<string> warnings) =>
        database.Write(() =>
        {
            SaveProgress(id, progress);
            database.Change("UPDATE campaigns SET case_warnings = ? WHERE id = ?", JsonText.OfStrings(warnings), id);
            database.Change("DELETE FROM jobs WHERE campaign_id = ?", id);
            if (progress.CasesFailed > 0)
            {
                // The parts of a failed case are kept for its retry.
                Move(id, Failed, Queued, Running, Paused);
                return;
            }
            database.Change("DELETE FROM parts WHERE campaign_id = ?", id);
            Move(id, Completed, Queued, Running, Paused);
        });

    /// <summary>Finds a campaign by its number, by its name (the newest with it), or as <c>latest</c>.</summary>
    public CampaignInfo? Find(string reference)
    {
        if (reference == "latest")
            return List(1).FirstOrDefault();
        bool isNumber = long.TryParse(reference, NumberStyles.None, CultureInfo.InvariantCulture, out long id);
        if (isNumber && Find(id) is { } numbered)
            return numbered;
        return Select("WHERE name = ? ORDER BY id DESC LIMIT 1", reference).FirstOrDefault();
    }

    public CampaignInfo? Find(long id) => Select("WHERE id = ?", id).FirstOrDefault();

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

    /// <summary>Newest first.</summary>
    public List<CampaignInfo> List(int most) => Select("ORDER BY id DESC LIMIT ?", most);

    /// <summary>The failed case with the lowest number, if any has failed.</summary>
    public FailedCase? FirstFailure(long id)
    {
        const string Sql = """
            SELECT number, error FROM cases WHERE campaign_id = ? AND error IS NOT NULL ORDER BY number LIMIT 1
            """;
        return database.Query(Sql, row => new FailedCase(row.Whole(0), row.Text(1) ?? ""), id).FirstOrDefault();
    }

    public StudyDocument StudyOf(long id)
    {
        const string Sql = """
            SELECT b.hash = c.study_hash, b.bytes FROM campaigns c
            JOIN campaign_blobs l ON l.campaign_id = c.id JOIN blobs b ON b.hash = l.hash WHERE c.id = ?
            """;
        var blobs = database.Query(Sql, row => (IsStudy: row.Whole(0) == 1, Bytes: row.Bytes(1)), id);
        byte[] study = blobs.Find(blob => blob.IsStudy).Bytes
            ?? throw new StoreException($"Campaign {id} is no longer in {database.Path}.");
        var series = blobs.Where(blob => !blob.IsStudy).Select(blob => Series.FromBytes(blob.Bytes));
        var files = database.Query("SELECT source_files FROM campaigns WHERE id = ?", row => row.Text(0), id);
        return new StudyDocument(Encoding.UTF8.GetString(study), [.. series])
        {
            SourceFiles = [.. JsonText.ToStrings(files.FirstOrDefault())],
        };
    }

    private static string HashOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private static CampaignInfo InfoOf(Statement row)
    {
        string[] warnings = [.. JsonText.ToStrings(row.Text(3)), .. JsonText.ToStrings(row.Text(4))];
        return new CampaignInfo(row.Whole(0), row.Text(1) ?? "", row.Text(2) ?? "", warnings)
        {
            EngineVersion = row.Text(5) ?? "",
            HasCapacityCredit = row.Whole(6) == 1,
            Progress = new CampaignProgress
            {
                CasesDone = row.Whole(7),
                CasesTotal = row.Whole(8),
                CasesReused = row.Whole(9),
                CasesFailed = row.Whole(10),
                JobsDone = row.Whole(11),
                JobsTotal = row.Whole(12),
                Fraction = row.Number(13) ?? 0,
            },
        };
    }

    private string Now() => Timestamp.Of(time.GetUtcNow());

    private List<CampaignInfo> Select(string clauses, params ReadOnlySpan<object?> values) =>
        database.Query($"SELECT {InfoColumns} FROM campaigns {clauses}", InfoOf, values);

    /// <summary>
    /// A run that another engine took to its end keeps its results, even if some of its cases failed.
    /// </summary>
    private long? FindUnfinishedRun(StudyDocument study)
    {
        const string Clauses = """
            WHERE owner = ? AND study_hash = ? AND (status IN (?, ?) OR (status = ? AND engine_version = ?))
            ORDER BY id DESC LIMIT 1
            """;
        string hash = HashOf(Encoding.UTF8.GetBytes(study.Json));
        var found = Select(Clauses, CampaignOwner.Run, hash, Running, Paused, Failed, Adequacy.EngineVersion);
        return found.FirstOrDefault()?.Campaign;
    }

    private long Insert(NewCampaign campaign, string owner, string status)
    {
        byte[] json = Encoding.UTF8.GetBytes(campaign.Study.Json);
        string studyHash = HashOf(json);
        database.Change(
            """
            INSERT INTO campaigns (name, status, owner, study_hash, engine_version, has_capacity_credit,
                study_warnings, created_at, cases_total, jobs_total, estimated_seconds, source_files,
                cases_done, cases_reused, cases_failed, jobs_done, fraction, priority)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, 0, 0, 0, 0, 0)
            """,
            campaign.Name,
            status,
            owner,
            studyHash,
            Adequacy.EngineVersion,
            campaign.HasCapacityCredit,
            JsonText.OfStrings(campaign.Warnings),
            Now(),
            campaign.Cases,
            (long)Math.Ceiling(campaign.EstimatedSeconds),
            campaign.EstimatedSeconds,
            JsonText.OfStrings(campaign.Study.SourceFiles ?? [])
        );
        long id = database.LastInsertedId;
        AttachBlob(id, studyHash, json);
        foreach (var series in campaign.Study.Series)
            AttachBlob(id, series.Hash, series.ToBytes());
        return id;
    }

    private void AttachBlob(long id, string hash, byte[] bytes)
    {
        database.Change("INSERT OR IGNORE INTO blobs (hash, bytes) VALUES (?, ?)", hash, bytes);
        database.Change("INSERT INTO campaign_blobs (campaign_id, hash) VALUES (?, ?)", id, hash);
    }
}

/// <summary>A case that has no result, and why.</summary>
public sealed record FailedCase(long Number, string Error);
