using System.Net;
using GenBatch.Contracts;

namespace GenBatch.Scheduler.Hosting;

/// <summary>Where the API listens and what it takes. None can be open to the network without a token.</summary>
public sealed class ListenSettings
{
    /// <exception cref="SettingException">The address is unsound or unsafe.</exception>
    public ListenSettings(string url, string? token, long mostBodyBytes)
    {
        EndPoint = EndPointOf(url)
            ?? throw new SettingException(
                "--listen takes http://, an IP address and a port, as in http://127.0.0.1:5080. "
                    + "For HTTPS, put a proxy in front."
            );
        Token = token;
        MostBodyBytes = mostBodyBytes;
        if (token is null && !IPAddress.IsLoopback(EndPoint.Address))
        {
            throw new SettingException(
                $"Other machines could reach {EndPoint}, so it needs a token. Set GENBATCH_TOKEN to a long random text."
            );
        }
    }

    public IPEndPoint EndPoint { get; }

    public string? Token { get; }

    public long MostBodyBytes { get; }

    private static IPEndPoint? EndPointOf(string url)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var uri))
            return null;
        if (uri is not { Scheme: "http", PathAndQuery: "/", UserInfo: "" })
            return null;
        if (uri.Host == "localhost")
            return new IPEndPoint(IPAddress.Loopback, uri.Port);
        return IPAddress.TryParse(uri.Host, out var address) ? new IPEndPoint(address, uri.Port) : null;
    }
}
