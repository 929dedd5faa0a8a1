using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace GenBatch.Scheduler.Api;

/// <summary>
/// Turns away requests without the token, and those that a foreign web page could have made a browser send.
/// Only <c>/api</c> needs the token, so whatever is served outside it must hold no data.
/// </summary>
internal sealed class Gatekeeper(string? token, long mostBodyBytes)
{
    private readonly byte[]? expected = token is null ? null : DigestOf(token);

    public Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        // A foreign page can point its own name at this machine, but it cannot know the token.
        if (expected is null && !IsLoopback(request.Host.Host))
            throw Forbidden("Without a token the scheduler answers only to localhost and loopback addresses.");
        if (!request.Path.StartsWithSegments("/api"))
            return next(context);
        if (IsForeign(request))
            throw Forbidden("The scheduler does not answer pages from another origin.");
        if (expected is not null && !CryptographicOperations.FixedTimeEquals(expected, DigestOf(BearerOf(request))))
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            throw new ApiException(
                StatusCodes.Status401Unauthorized,
                "The token is missing or wrong. Set GENBATCH_TOKEN to the scheduler's."
            );
        }
        // Kestrel enforces the limit, on a body of unstated length too. This says it early, and in words.
        if (request.ContentLength > mostBodyBytes)
        {
            throw new ApiException(
                StatusCodes.Status413PayloadTooLarge,
                $"The study is over the scheduler's limit of {mostBodyBytes >> 20} MB. "
                    + "Start the scheduler with a higher --max-study-mb."
            );
        }
        return next(context);
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static bool IsForeign(HttpRequest request)
    {
        if (request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site")
            return true;
        return !request.Headers.Origin.All(origin => IsOwnOrigin(origin, request.Host));
    }

    // The scheme is not compared, since a proxy in front may speak HTTPS.
    private static bool IsOwnOrigin(string? origin, HostString host) =>
        origin?.Split("://", 2) is [_, var authority]
        && authority.Equals(host.Value, StringComparison.OrdinalIgnoreCase);

    private static string BearerOf(HttpRequest request)
    {
        const string Scheme = "Bearer ";
        string header = request.Headers.Authorization.ToString();
        return header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) ? header[Scheme.Length..] : "";
    }

    private static byte[] DigestOf(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static ApiException Forbidden(string message) => new(StatusCodes.Status403Forbidden, message);
}
