namespace GenBatch.Store;

/// <summary>What the service needs to know of a campaign in order to run it.</summary>
/// <param name="Error">Why it failed as a whole.</param>
public sealed record BacklogEntry(
    long Campaign,
    string Name,
    string Status,
    string Owner,
    string EngineVersion,
    double EstimatedSeconds,
    int Priority,
    StoredTiming Timing,
    string? Error,
    DateTimeOffset? CreatedAt,
    DateTimeOffset? FinishedAt
);

/// <summary>When a campaign runs. The store keeps the texts and does not read them.</summary>
/// <param name="StartsAt">The next start, or null for one that has been queued.</param>
public sealed record StoredTiming(string? TimeZone, DateTimeOffset? StartsAt, string? Cron, string? Window);
