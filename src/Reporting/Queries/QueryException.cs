namespace GenBatch.Reporting.Queries;

/// <summary>Stored results were asked for in a way that cannot be answered.</summary>
public sealed class QueryException(string message) : Exception(message)
{
    /// <summary>The request is sound, but there is no such campaign or case.</summary>
    public bool IsNotFound { get; init; }
}
