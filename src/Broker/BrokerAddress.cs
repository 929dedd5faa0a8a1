using GenBatch.Contracts;

namespace GenBatch.Broker;

/// <summary>An AMQP URL, taken apart. It never shows its password.</summary>
public sealed class BrokerAddress
{
    /// <exception cref="SettingException">It is not one. The message does not repeat it.</exception>
    public BrokerAddress(string url)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var uri) || !IsAmqp(uri))
        {
            throw new SettingException(
                "--broker takes amqp://user:password@host:port/vhost, or the same with amqps. "
                    + "Write @ : / ? # in a password as %40 %3A %2F %3F %23."
            );
        }
        Host = uri.DnsSafeHost;
        UsesTls = uri.Scheme == "amqps";
        int usualPort = UsesTls ? 5671 : 5672;
        Port = (ushort)(uri.Port > 0 ? uri.Port : usualPort);
        if (uri.AbsolutePath.Length > 1)
            VirtualHost = Uri.UnescapeDataString(uri.AbsolutePath[1..]);

        string[] login = uri.UserInfo.Split(':', 2);
        if (uri.UserInfo.Length > 0)
            User = Uri.UnescapeDataString(login[0]);
        if (login.Length > 1)
            Password = Uri.UnescapeDataString(login[1]);
    }

    public string Host { get; }

    public ushort Port { get; }

    public bool UsesTls { get; }

    public string VirtualHost { get; } = "/";

    public string User { get; } = "guest";

    public string Password { get; } = "guest";

    public override string ToString()
    {
        string scheme = UsesTls ? "amqps" : "amqp";
        string path = VirtualHost == "/" ? "" : $"/{VirtualHost}";
        return $"{scheme}://{Host}:{Port}{path}";
    }

    /// <summary>
    /// A password with an unescaped / ? or # spills into the path, query or fragment, and is refused.
    /// </summary>
    private static bool IsAmqp(Uri uri) =>
        uri is { Scheme: "amqp" or "amqps", Host.Length: > 0, Query: "", Fragment: "", Segments.Length: <= 2 }
        && !uri.AbsolutePath.Contains('@', StringComparison.Ordinal);
}
