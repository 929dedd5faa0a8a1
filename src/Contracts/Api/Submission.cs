using System.Text.Json;
using GenBatch.Contracts.Campaigns;

namespace GenBatch.Contracts.Api;

/// <summary>A study and when to run it: the body of <c>POST /api/campaigns</c>.</summary>
/// <param name="Study">The keys of a study file, with every table written in. It can name no file.</param>
public sealed record Submission(JsonElement Study)
{
    public const int HighestPriority = 1000;

    /// <summary>
    /// The series that the study names by hash, as <c>genbatch submit</c> sends it. Null for a study as people write
    /// it.
    /// </summary>
    public IReadOnlyList<byte[]>? Series { get; init; }

    /// <inheritdoc cref="StudyDocument.Warnings"/>
    public IReadOnlyList<string>? Warnings { get; init; }

    /// <inheritdoc cref="StudyDocument.SourceFiles"/>
    public IReadOnlyList<string>? SourceFiles { get; init; }

    /// <summary>Higher goes first. The default is 0.</summary>
    public int? Priority { get; init; }

    public string? At { get; init; }

    public string? Cron { get; init; }

    public string? Window { get; init; }

    /// <summary>For the times above. The default is the scheduler's own.</summary>
    public string? TimeZone { get; init; }
}
