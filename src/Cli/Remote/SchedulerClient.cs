using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Api;

namespace GenBatch.Cli.Remote;

/// <summary>The scheduler refused a request, or could not be reached.</summary>
/// <param name="status">Null if there was no answer.</param>
internal sealed class ServerException(HttpStatusCode? status, params IReadOnlyList<string> lines)
    : Exception(string.Join('\n', lines))
{
    public IReadOnlyList<string> Lines { get; } = lines;

    /// <summary>Asking again in the same way cannot help.</summary>
    public bool IsBadInput => (int?)status is >= 400 and < 500;
}

/// <summary>Calls a scheduler's API. Paths are relative to <c>/api/</c>, and every failure is a <see cref="ServerException"/>.</summary>
internal sealed class SchedulerClient : IDisposable
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private readonly HttpClient http;

    public SchedulerClient(string url, string? token)
    {
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out var uri)
            || uri is not { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
        )
        {
            throw new UsageException(
                $"--server takes an address such as {DefaultUrl}, with no user or password in it."
            );
        }

        Url = uri.AbsoluteUri.TrimEnd('/');
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            ConnectTimeout = TimeSpan.FromSeconds(15),
            UseProxy = !uri.IsLoopback,
        };
        // Checking a large study takes the scheduler a while.
        http = new HttpClient(handler) { BaseAddress = new Uri($"{Url}/api/"), Timeout = TimeSpan.FromMinutes(10) };
        http.DefaultRequestHeaders.Authorization = token is null
            ? null
            : new AuthenticationHeaderValue("Bearer", token);
    }

    public string Url { get; }

    /// <summary>The path of a campaign, given its number, its name or <c>latest</c>.</summary>
    public static string PathOf(string campaign) => $"campaigns/{Uri.EscapeDataString(campaign)}";

    public Task<T> GetAsync<T>(string path, JsonTypeInfo<T> type, CancellationToken cancellation) =>
        AskAsync(HttpMethod.Get, path, null, type, cancellation);

    public async Task<T> AskAsync<T>(
        HttpMethod method,
        string path,
        HttpContent? body,
        JsonTypeInfo<T> type,
        CancellationToken cancellation
    )
    {
        using var response = await SendAsync(method, path, body, cancellation);
        return await ReadAsync(response, type, cancellation)
            ?? throw new ServerException(null, $"{Url} did not answer as a GenBatch scheduler does.");
    }

    /// <returns>A successful response, whose body has yet to be read.</returns>
    public async Task<HttpResponseMessage> SendAsync(
        HttpMethod method,
        string path,
        HttpContent? body,
        CancellationToken cancellation
    )
    {
        using var request = new HttpRequestMessage(method, path) { Content = body };
        // A refusal then comes before a large study is sent, instead of breaking the connection half way.
        request.Headers.ExpectContinue = body is not null;
        HttpResponseMessage response;
        try
        {
            response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        }
        catch (Exception error)
            when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw new ServerException(
                null,
                $"No scheduler answers at {Url} ({error.GetBaseException().Message.TrimEnd('.')}). "
                    + "Start one with genbatch scheduler, or name another with --server."
            );
        }
        if (response.IsSuccessStatusCode)
            return response;
        using (response)
        {
            var problem = await ReadAsync(response, ApiJson.Default.ApiProblem, cancellation);
            throw new ServerException(
                response.StatusCode,
                problem?.Errors
                    ?? [problem?.Detail ?? $"{Url} answered {(int)response.StatusCode} {response.ReasonPhrase}."]
            );
        }
    }

    public void Dispose() => http.Dispose();

    private static async Task<T?> ReadAsync<T>(
        HttpResponseMessage response,
        JsonTypeInfo<T> type,
        CancellationToken cancellation
    )
    {
        try
        {
            return await response.Content.ReadFromJsonAsync(type, cancellation);
        }
        catch (Exception error) when (error is JsonException or IOException or HttpRequestException)
        {
            return default;
        }
    }
}
