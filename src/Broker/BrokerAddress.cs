using GenBatch.Contracts;

namespace GenBatch.Broker;

/// <summary>An AMQP URL, taken apart. It never shows its password.</summary>
public sealed class BrokerAddress
{
    /// <exception cref="SettingException">It is not one. The message does not repeat it.</exception>
    public BrokerAddress(string url)
    {
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out var uri)
            || uri is not { Scheme: "amqp" or "amqps", Host.Length: > 0, Query: "", Fragment: "" }
            || uri.Segments.Length > 2
            || uri.AbsolutePath.Contains('@', StringComparison.Ordinal)
        )
        {
            throw new SettingException(
                "--broker takes amqp://user:password@host:port/vhost, or the same with amqps. "
                    + "Write @ : / ? # in a password as %40 %3A %2F %3F %23."
            );
        }
        string[] login = uri.UserInfo.Length == 0 ? [] : [.. uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        (User, Password) = (login.ElementAtOrDefault(0) ?? "guest", login.ElementAtOrDefault(1) ?? "guest");
        (Host, UsesTls) = (uri.DnsSafeHost, uri.Scheme == "amqps");
        Port = (ushort)(
            uri.Port > 0 ? uri.Port
            : UsesTls ? 5671
            : 5672
        );
        VirtualHost = uri.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(uri.AbsolutePath[1..]) : "/";
    }

    public string Host { get; }

    public ushort Port { get; }

    public bool UsesTls { get; }

    public string VirtualHost { get; }

    public string User { get; }

    public string Password { get; }

    public override string ToString() =>
        $"{(UsesTls ? "amqps" : "amqp")}://{Host}:{Port}{(VirtualHost == "/" ? "" : $"/{VirtualHost}")}";
}
