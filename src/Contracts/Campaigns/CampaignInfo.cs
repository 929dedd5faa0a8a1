namespace GenBatch.Contracts.Campaigns;

/// <summary>A campaign's status, as JSON and the database spell it.</summary>
public static class CampaignStatus
{
    public const string Scheduled = "scheduled";
    public const string Queued = "queued";
    public const string Running = "running";
    public const string Paused = "paused";
    public const string Completed = "completed";
    public const string Failed = "failed";
    public const string Cancelled = "cancelled";
}

/// <summary>One submission of a study, without its cases.</summary>
public sealed record CampaignInfo(long Campaign, string Name, string Status, IReadOnlyList<string> Warnings)
{
    public string EngineVersion { get; init; } = "";

    public CampaignProgress Progress { get; init; } = new();

    /// <summary>Whether scenarios carry <c>elcc_mw</c> and <c>efc_mw</c>, even where those are null.</summary>
    public bool HasCapacityCredit { get; init; }
}

/// <summary>How far a campaign has got.</summary>
public sealed record CampaignProgress
{
    public long CasesDone { get; init; }

    /// <summary>With <c>search: best</c>, the cases evaluated so far.</summary>
    public long CasesTotal { get; init; }

    /// <summary>Cases whose results were already stored when the campaign last started.</summary>
    public long CasesReused { get; init; }

    public long CasesFailed { get; init; }

    public long JobsDone { get; init; }

    /// <summary>An estimate until the campaign ends, since cases are planned as they are needed.</summary>
    public long JobsTotal { get; init; }

    /// <summary>The share of the estimated work that is done, from 0 to 1.</summary>
    public double Fraction { get; init; }
}
