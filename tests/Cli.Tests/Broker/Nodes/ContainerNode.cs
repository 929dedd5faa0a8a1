using System.Text;
using Docker.DotNet.Models;
using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Configurations;
using Testcontainers.RabbitMq;

namespace GenBatch.Cli.Tests.Broker.Nodes;

/// <summary>
/// A node in Docker, for machines without Debian's package. Its ports are fixed, so that they survive a restart.
/// </summary>
public sealed class ContainerNode(string folder, int port, int tlsPort) : IBrokerNode
{
    private const string Files = "/etc/genbatch";
    private const string SettingsFile = "/etc/rabbitmq/conf.d/20-genbatch.conf";
    private RabbitMqContainer container;

    public Task StartAsync()
    {
        container ??= Build();
        return container.StartAsync();
    }

    public async Task KillAsync(bool wipe)
    {
        await container.StopAsync();
        if (wipe)
            await DisposeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (container is not null)
            await container.DisposeAsync();
        container = null;
    }

    private RabbitMqContainer Build() =>
        new RabbitMqBuilder("rabbitmq:4.1")
            .WithResourceMapping(DirectoryPath.Of(folder), DirectoryPath.Of(Files))
            .WithResourceMapping(
                Encoding.UTF8.GetBytes(BrokerFixture.Settings(Files, "5672", "5671")),
                FilePath.Of(SettingsFile)
            )
            .WithExposedPort(5671)
            .WithCreateParameterModifier(create =>
                create.HostConfig.PortBindings = new Dictionary<string, IList<PortBinding>>
                {
                    ["5672/tcp"] = [new PortBinding { HostIP = "127.0.0.1", HostPort = $"{port}" }],
                    ["5671/tcp"] = [new PortBinding { HostIP = "127.0.0.1", HostPort = $"{tlsPort}" }],
                }
            )
            // The fixture waits for the broker itself.
            .WithWaitStrategy(Wait.ForUnixContainer())
            .Build();
}
