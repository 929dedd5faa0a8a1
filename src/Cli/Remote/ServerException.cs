using System.Net;

namespace GenBatch.Cli.Remote;

/// <summary>The scheduler refused a request, or could not be reached.</summary>
/// <param name="status">Null if there was no answer, or none that could be read.</param>
internal sealed class ServerException(HttpStatusCode? status, params IReadOnlyList<string> lines)
    : Exception(string.Join('\n', lines))
{
    public IReadOnlyList<string> Lines { get; } = lines;

    /// <summary>The request itself was at fault, so asking again in the same way cannot help.</summary>
    public bool IsBadInput => (int?)status is >= 400 and < 500;
}
