using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Api;

namespace GenBatch.Cli.Remote;

/// <summary>
/// Calls a scheduler's API. Paths are relative to <c>/api/</c>, and every failure is a <see cref="ServerException"/>.
/// </summary>
internal sealed class SchedulerClient : IDisposable
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private readonly HttpClient http;

    public SchedulerClient(string url, string? token)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var address) || !IsPlainWebAddress(address))
        {
            throw new UsageException(
                $"--server takes an address such as {DefaultUrl}, with no user or password in it."
            );
        }

        Url = address.AbsoluteUri.TrimEnd('/');
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            ConnectTimeout = TimeSpan.FromSeconds(15),
            UseProxy = !address.IsLoopback,
        };
        // Checking a large study takes the scheduler a while.
        http = new HttpClient(handler) { BaseAddress = new Uri($"{Url}/api/"), Timeout = TimeSpan.FromMinutes(10) };
        if (token is not null)
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
    }

    public string Url { get; }

    /// <summary>The path of a campaign, given its number, its name or <c>latest</c>.</summary>
    public static string PathOf(string campaign) => $"campaigns/{Uri.EscapeDataString(campaign)}";

    public Task<CampaignState> StateAsync(string campaign, CancellationToken cancellation) =>
        GetAsync(PathOf(campaign), ApiJson.Default.CampaignState, cancellation);

    public async Task<CampaignState> SubmitAsync(Submission submission, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "campaigns");
        request.Content = new ByteArrayContent(
            JsonSerializer.SerializeToUtf8Bytes(submission, ApiJson.Default.Submission)
        );
        request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        // A refusal then comes before a large study is sent, instead of breaking the connection half way.
        request.Headers.ExpectContinue = true;
        return await AskAsync(request, ApiJson.Default.CampaignState, cancellation);
    }

    public Task<T> GetAsync<T>(string path, JsonTypeInfo<T> answer, CancellationToken cancellation) =>
        AskAsync(HttpMethod.Get, path, answer, cancellation);

    public async Task<T> AskAsync<T>(
        HttpMethod method,
        string path,
        JsonTypeInfo<T> answer,
        CancellationToken cancellation
    )
    {
        using var request = new HttpRequestMessage(method, path);
        return await AskAsync(request, answer, cancellation);
    }

    /// <summary>Copies an answer as it arrives, however large it is.</summary>
    public async Task DownloadAsync(string path, Stream output, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        using var response = await SendAsync(request, cancellation);
        await ThrowIfRefusedAsync(response, cancellation);
        try
        {
            await response.Content.CopyToAsync(output, cancellation);
        }
        catch (HttpRequestException error)
        {
            string cause = error.GetBaseException().Message;
            throw new ServerException(null, $"The answer from {Url} broke off, and is incomplete. {cause}");
        }
    }

    public void Dispose() => http.Dispose();

    private static bool IsPlainWebAddress(Uri address) =>
        address is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" };

    private async Task<T> AskAsync<T>(
        HttpRequestMessage request,
        JsonTypeInfo<T> answer,
        CancellationToken cancellation
    )
    {
        using var response = await SendAsync(request, cancellation);
        await ThrowIfRefusedAsync(response, cancellation);
        var document = await TryReadAsync(response, answer, cancellation);
        return document ?? throw new ServerException(null, $"{Url} did not answer as a GenBatch scheduler does.");
    }

    /// <returns>A response whose body has yet to be read.</returns>
    private async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        try
        {
            return await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            // A timeout throws the same exception as the user's interruption does.
            cancellation.ThrowIfCancellationRequested();
            string cause = error.GetBaseException().Message.TrimEnd('.');
            const string Advice = "Start one with genbatch scheduler, or name another with --server.";
            throw new ServerException(null, $"No scheduler answers at {Url} ({cause}). {Advice}");
        }
    }

    private async Task ThrowIfRefusedAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        if (response.IsSuccessStatusCode)
            return;
        var problem = await TryReadAsync(response, ApiJson.Default.ApiProblem, cancellation);
        string detail = problem?.Detail ?? $"{Url} answered {(int)response.StatusCode} {response.ReasonPhrase}.";
        throw new ServerException(response.StatusCode, problem?.Errors ?? [detail]);
    }

    /// <returns>Null if the body is not such a document.</returns>
    private static async Task<T?> TryReadAsync<T>(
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
