namespace GenBatch.Store.Schema;

/// <summary>One submission of a study.</summary>
internal sealed class CampaignEntity
{
    public long Id { get; set; }

    public required string Name { get; set; }

    public required string Status { get; set; }

    /// <summary>Who carries it on after a crash: see <see cref="CampaignOwner"/>.</summary>
    public required string Owner { get; set; }

    /// <summary>The blob that holds the self-contained study.</summary>
    public required string StudyHash { get; set; }

    public required string EngineVersion { get; set; }

    public bool HasCapacityCredit { get; set; }

    /// <summary>What reading the study's files gave cause to say, as a JSON array.</summary>
    public required string StudyWarnings { get; set; }

    /// <summary>What its cases gave cause to say, likewise; set when it ends.</summary>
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

    /// <summary>The study's estimate of its work on one core, kept so that a restart need not go through its cases for it.</summary>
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

internal sealed class CampaignBlobEntity
{
    public long CampaignId { get; set; }

    public required string Hash { get; set; }
}

/// <summary>The answer to one question, shared by every case that asks it. Its figures are those of <see cref="OutcomeColumns"/>.</summary>
internal sealed class OutcomeEntity
{
    public long Id { get; set; }

    public required byte[] Hash { get; set; }

    /// <summary>The campaign that computed it, which keeps it alive even if no case uses it, as with a search's trials.</summary>
    public long CampaignId { get; set; }

    public required string Method { get; set; }

    public string? Areas { get; set; }

    public string? Ties { get; set; }

    public string? Warnings { get; set; }
}

/// <summary>The bulky parts of an outcome, as JSON. They stand apart so that a scan of the figures stays quick.</summary>
internal sealed class DetailEntity
{
    public long OutcomeId { get; set; }

    public required string Json { get; set; }
}

/// <summary>A case of a campaign: its outcome, and whatever is relative to the campaign's other cases.</summary>
public sealed class CaseEntity
{
    public long CampaignId { get; set; }

    public long Number { get; set; }

    public required string Scenario { get; set; }

    public required string Parameters { get; set; }

    /// <summary>Null if the case failed.</summary>
    public long? OutcomeId { get; set; }

    /// <summary>Only for a case with no outcome.</summary>
    public string? Method { get; set; }

    public double? DeltaLoleH { get; set; }

    public double? DeltaEueMwh { get; set; }

    public string? Added { get; set; }

    public double? AddedMw { get; set; }

    public double? Cost { get; set; }

    public bool? MeetsTarget { get; set; }

    public bool? Best { get; set; }

    public double? ElccMw { get; set; }

    public double? EfcMw { get; set; }

    public string? Error { get; set; }
}

/// <summary>The result of one part of a long computation, kept until the outcome is stored.</summary>
internal sealed class PartEntity
{
    public required byte[] Hash { get; set; }

    public int Number { get; set; }

    public long CampaignId { get; set; }

    public required byte[] Bytes { get; set; }
}

/// <summary>A job that has been recorded and not yet answered. Its row goes in the transaction that stores its result.</summary>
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
