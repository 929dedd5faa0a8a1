namespace GenBatch.Store.Schema;

/// <summary>One submission of a study.</summary>
internal sealed class CampaignEntity
{
    public long Id { get; set; }

    public required string Name { get; set; }

    public required string Status { get; set; }

    /// <summary>Who carries it on after a crash: the next run of its study, or the scheduler.</summary>
    public required string Owner { get; set; }

    /// <summary>The blob that holds the self-contained study.</summary>
    public required string StudyHash { get; set; }

    public required string EngineVersion { get; set; }

    public bool HasCapacityCredit { get; set; }

    /// <summary>The warnings from reading the study's files, as a JSON array.</summary>
    public required string StudyWarnings { get; set; }

    /// <summary>The files that its study was read from, with their hashes, likewise.</summary>
    public string? SourceFiles { get; set; }

    /// <summary>The warnings from its cases, likewise. They are set when it ends.</summary>
    public string? CaseWarnings { get; set; }

    /// <summary>In UTC, as ISO 8601 text, which sorts and which SQLite's date functions read.</summary>
    public required string CreatedAt { get; set; }

    public string? FinishedAt { get; set; }

    public long CasesDone { get; set; }

    public long CasesTotal { get; set; }

    public long CasesReused { get; set; }

    public long CasesFailed { get; set; }

    public long JobsDone { get; set; }

    public long JobsTotal { get; set; }

    public double Fraction { get; set; }

    /// <summary>
    /// The study's estimate of its work on one core, kept so that a restart need not go through its cases for it.
    /// </summary>
    public double EstimatedSeconds { get; set; }

    public int Priority { get; set; }

    /// <summary>When a scheduled campaign next starts, in UTC.</summary>
    public string? StartsAt { get; set; }

    /// <summary>With this, the campaign stays scheduled, and each start is a copy of it.</summary>
    public string? Cron { get; set; }

    /// <summary>The hours in which its jobs may start, as in 20:00-06:00.</summary>
    public string? DailyWindow { get; set; }

    public string? TimeZone { get; set; }

    /// <summary>Why it failed as a whole, rather than case by case.</summary>
    public string? Error { get; set; }
}

/// <summary>A study or a series, stored once under the SHA-256 of its bytes.</summary>
internal sealed class BlobEntity
{
    public required string Hash { get; set; }

    public required byte[] Bytes { get; set; }
}

/// <summary>Says that a campaign uses a blob, which is deleted once none does.</summary>
internal sealed class CampaignBlobEntity
{
    public long CampaignId { get; set; }

    public required string Hash { get; set; }
}

/// <summary>
/// The answer to one question, shared by every case that asks it. Its figures are
/// <see cref="FigureColumns.OfOutcomes"/>.
/// </summary>
internal sealed class OutcomeEntity
{
    public long Id { get; set; }

    public required byte[] Hash { get; set; }

    /// <summary>
    /// The campaign that computed it, which keeps it even if no case uses it. The trials of a search have no case.
    /// </summary>
    public long CampaignId { get; set; }

    public required string Method { get; set; }

    /// <summary>How a simulation counted time; null for the other methods.</summary>
    public string? Timing { get; set; }

    /// <summary>True if its figures rest on an approximation, and otherwise null.</summary>
    public bool? Approximate { get; set; }

    public string? Areas { get; set; }

    public string? Ties { get; set; }

    public string? Warnings { get; set; }
}

/// <summary>
/// The bulky parts of an outcome, as JSON. They stand apart so that a scan of the figures stays quick.
/// </summary>
internal sealed class DetailEntity
{
    public long OutcomeId { get; set; }

    public required string Json { get; set; }
}

/// <summary>The result of one part of a long computation, kept until the outcome is stored.</summary>
internal sealed class PartEntity
{
    public required byte[] Hash { get; set; }

    public int Number { get; set; }

    public long CampaignId { get; set; }

    public required byte[] Bytes { get; set; }
}

/// <summary>
/// A job that has been recorded and not yet answered. Its row goes in the transaction that stores its result.
/// </summary>
internal sealed class JobEntity
{
    public long Id { get; set; }

    public long CampaignId { get; set; }

    /// <summary>A hash of its tasks, by which it is known again after a restart.</summary>
    public required byte[] Key { get; set; }

    /// <summary>How often it has thrown.</summary>
    public int Failures { get; set; }

    /// <summary>How many workers have died while running it.</summary>
    public int Deaths { get; set; }
}
