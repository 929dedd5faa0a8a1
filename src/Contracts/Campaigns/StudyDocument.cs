using GenBatch.Engine;

namespace GenBatch.Contracts.Campaigns;

/// <summary>
/// A study that needs no files: its keys as JSON with every table written in, and the series that it names by hash.
/// </summary>
public sealed record StudyDocument(string Json, IReadOnlyList<Series> Series)
{
    /// <summary>
    /// What reading the files gave cause to say, with their names and lines. If given, it stands in for checking's own
    /// warnings.
    /// </summary>
    public IReadOnlyList<string>? Warnings { get; init; }

    /// <summary>The files that it was read from, each as the line that sha256sum would give.</summary>
    public IReadOnlyList<string>? SourceFiles { get; init; }
}
