using System.Net;
using GenBatch.Contracts;

namespace GenBatch.Scheduler.Hosting;

/// <summary>Where the API listens and what it takes. There is no way to make one that is open to the network without a token.</summary>
public sealed class ListenSettings
{
    /// <exception cref="SettingException">The address is unsound or unsafe.</exception>
    public ListenSettings(string url, string? token, long mostBodyBytes)
    {
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out var uri)
            || uri is not { Scheme: "http", PathAndQuery: "/", UserInfo: "" }
            || !IPAddress.TryParse(uri.Host == "localhost" ? "127.0.0.1" : uri.Host, out var address)
        )
        {
            throw new SettingException(
                "--listen takes http://, an IP address and a port, as in http://127.0.0.1:5080. For HTTPS, put a proxy in front."
            );
        }
        (EndPoint, Token, MostBodyBytes) = (new IPEndPoint(address, uri.Port), token, mostBodyBytes);
        if (token is null && !IPAddress.IsLoopback(address))
        {
            throw new SettingException(
                $"Other machines could reach {EndPoint}, so it needs a token. Set GENBATCH_TOKEN to a long random text."
            );
        }
    }

    public IPEndPoint EndPoint { get; }

    public string? Token { get; }

    public long MostBodyBytes { get; }
}
