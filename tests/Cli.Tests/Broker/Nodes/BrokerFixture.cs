using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using GenBatch.Cli.Tests.Harness;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace GenBatch.Cli.Tests.Broker.Nodes;

/// <summary>A RabbitMQ node that a test can start and kill.</summary>
public interface IBrokerNode : IAsyncDisposable
{
    Task StartAsync();

    Task KillAsync(bool wipe);
}

[CollectionDefinition(nameof(BrokerFixture))]
public sealed class BrokerGroup : ICollectionFixture<BrokerFixture>;

/// <summary>
/// A throwaway RabbitMQ node on loopback, with plain and TLS ports, and a virtual host for each test.
/// </summary>
public sealed class BrokerFixture : IAsyncLifetime
{
    public const string Password = "pass@word/1";
    private const int VirtualHosts = 24;

    private readonly string folder = Directory.CreateTempSubdirectory("genbatch-broker-").FullName;
    private readonly int port = Ports.Next();
    private readonly int tlsPort = Ports.Next();
    private IBrokerNode node;
    private bool isUp;
    private int used;

    public string CertificateFile => Path.Combine(folder, "certificate.pem");

    /// <summary>The settings of a node that finds this fixture's files in <paramref name="files"/>.</summary>
    public static string Settings(string files, string listen, string listenTls) =>
        $"""
            listeners.tcp.default = {listen}
            listeners.ssl.default = {listenTls}
            ssl_options.certfile = {files}/certificate.pem
            ssl_options.keyfile = {files}/key.pem
            load_definitions = {files}/definitions.json
            max_message_size = {4 << 20}

            """;

    public ValueTask InitializeAsync()
    {
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        WriteDefinitions();
        WriteCertificate();
        if (DebianNode.IsInstalled)
            node = new DebianNode(folder, port, tlsPort);
        else
            node = new ContainerNode(folder, port, tlsPort);
        return ValueTask.CompletedTask;
    }

    /// <summary>The URL of a virtual host that no test has used.</summary>
    public string NextUrl() => UrlOf(Interlocked.Increment(ref used));

    public string WithTls(string url) =>
        url.Replace("amqp:", "amqps:", StringComparison.Ordinal)
            .Replace($":{port}/", $":{tlsPort}/", StringComparison.Ordinal);

    public async Task StartAsync()
    {
        if (isUp)
            return;
        await node.StartAsync();
        await Eventually.TrueAsync(AnswersAsync);
        isUp = true;
    }

    public async Task KillAsync(bool wipe = false)
    {
        if (isUp)
            await node.KillAsync(wipe);
        isUp = false;
    }

    public async ValueTask DisposeAsync()
    {
        await node.DisposeAsync();
        Directory.Delete(folder, recursive: true);
    }

    private string UrlOf(int virtualHost) =>
        $"amqp://planner:{Uri.EscapeDataString(Password)}@127.0.0.1:{port}/test{virtualHost}";

    private async Task<bool> AnswersAsync()
    {
        try
        {
            var factory = new ConnectionFactory { Uri = new Uri(UrlOf(VirtualHosts)) };
            await using var connection = await factory.CreateConnectionAsync();
            return true;
        }
        catch (BrokerUnreachableException)
        {
            return false;
        }
    }

    // These are loaded at every start, so a node that was wiped still knows its users.
    private void WriteDefinitions()
    {
        string[] hosts = [.. Enumerable.Range(1, VirtualHosts).Select(number => $"test{number}")];
        var vhosts = hosts.Select(host => $$"""{"name": "{{host}}"}""");
        var permissions = hosts.Select(host =>
            $$"""{"user": "planner", "vhost": "{{host}}", "configure": ".*", "write": ".*", "read": ".*"}"""
        );
        string definitions = $$"""
            {
              "users": [{"name": "planner", "password": "{{Password}}", "tags": ""}],
              "vhosts": [{{string.Join(", ", vhosts)}}],
              "permissions": [{{string.Join(", ", permissions)}}]
            }
            """;
        File.WriteAllText(Path.Combine(folder, "definitions.json"), definitions);
    }

    private void WriteCertificate()
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var now = DateTimeOffset.UtcNow;
        using var certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        File.WriteAllText(CertificateFile, certificate.ExportCertificatePem());
        File.WriteAllText(Path.Combine(folder, "key.pem"), key.ExportPkcs8PrivateKeyPem());
    }
}
