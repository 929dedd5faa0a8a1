using System.Diagnostics;
using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Broker.Nodes;

/// <summary>
/// A node from Debian's <c>rabbitmq-server</c> package that shares nothing with the system's own, not even the port
/// mapper.
/// </summary>
public sealed class DebianNode(string folder, int port, int tlsPort) : IBrokerNode
{
    // The wrapper in /usr/sbin would switch to another user.
    private const string Server = "/usr/lib/rabbitmq/bin/rabbitmq-server";

    private readonly int mapperPort = Ports.Next();
    private readonly int clusterPort = Ports.Next();
    private Process mapper;
    private Process server;

    public static bool IsInstalled => File.Exists(Server);

    public Task StartAsync()
    {
        File.WriteAllText(In("plugins"), "[].");
        File.WriteAllText(In("env.conf"), "");
        File.WriteAllText(
            In("rabbitmq.conf"),
            BrokerFixture.Settings(folder, $"127.0.0.1:{port}", $"127.0.0.1:{tlsPort}")
                + "distribution.listener.interface = 127.0.0.1\n"
        );
        mapper ??= Start($"epmd -address 127.0.0.1 -port {mapperPort}");
        server = Start(Server);
        return Task.CompletedTask;
    }

    public async Task KillAsync(bool wipe)
    {
        await EndAsync(server);
        server = null;
        if (wipe)
            Directory.Delete(In("data"), recursive: true);
    }

    public async ValueTask DisposeAsync()
    {
        await EndAsync(server);
        await EndAsync(mapper);
    }

    private static async Task EndAsync(Process process)
    {
        if (process is null)
            return;
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
    }

    private string In(string name) => Path.Combine(folder, name);

    private Process Start(string command) =>
        Process.Start(
            new ProcessStartInfo("sh", ["-c", $"exec {command} </dev/null >>output.log 2>&1"])
            {
                WorkingDirectory = folder,
                Environment =
                {
                    ["HOME"] = folder,
                    ["LANG"] = "C.UTF-8",
                    ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
                    ["ERL_EPMD_PORT"] = $"{mapperPort}",
                    ["ERL_AFLAGS"] = "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}",
                    ["RABBITMQ_NODENAME"] = $"test{port}@localhost",
                    ["RABBITMQ_DIST_PORT"] = $"{clusterPort}",
                    ["RABBITMQ_CONFIG_FILE"] = In("rabbitmq.conf"),
                    ["RABBITMQ_CONF_ENV_FILE"] = In("env.conf"),
                    ["RABBITMQ_ADVANCED_CONFIG_FILE"] = In("advanced.config"),
                    ["RABBITMQ_ENABLED_PLUGINS_FILE"] = In("plugins"),
                    ["RABBITMQ_MNESIA_BASE"] = In("data"),
                    ["RABBITMQ_LOG_BASE"] = In("log"),
                    // Erlang's idle threads spin by default, on cores that the workers need.
                    ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = "+sbwt none +sbwtdcpu none +sbwtdio none",
                },
            }
        );
}
