using System.Net.Sockets;
using GenBatch.Cli.Terminal;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GenBatch.Cli.Hosting;

/// <summary>Starts and stops a scheduler or a worker.</summary>
internal static partial class ServiceHost
{
    /// <summary>Runs until a signal comes, which is the ordinary way for a service to end.</summary>
    /// <param name="greeting">Gives the first line of the log, once the host has started and knows its address.</param>
    public static async Task<int> RunAsync(IHost host, Func<string> greeting, CancellationToken cancellation)
    {
        // Planners wait for the database on pool threads. Some must be left for the broker's heartbeats and the API.
        ThreadPool.SetMinThreads(Math.Max(32, 2 * Environment.ProcessorCount), completionPortThreads: 4);
        var log = host.Services.GetRequiredService<ILoggerFactory>().CreateLogger("GenBatch");
        await StartAsync(host);
        string firstLine = greeting();
        Say(log, firstLine);
        await host.WaitForShutdownAsync(cancellation);
        await ThrowIfALoopFailedAsync(host);
        Say(log, "Stopped");
        return ExitCode.Done;
    }

    private static async Task StartAsync(IHost host)
    {
        try
        {
            await host.StartAsync(CancellationToken.None);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await host.StopAsync(CancellationToken.None);
            throw new UsageException($"{error.Message.TrimEnd('.')}. Name another address with --listen.");
        }
    }

    /// <summary>A host stops quietly when one of its loops throws, but the command must end with that error.</summary>
    private static async Task ThrowIfALoopFailedAsync(IHost host)
    {
        foreach (var loop in host.Services.GetServices<IHostedService>().OfType<BackgroundService>())
        {
            if (loop.ExecuteTask is { IsFaulted: true } failed)
                await failed;
        }
    }

    [LoggerMessage(LogLevel.Information, "{Text}")]
    private static partial void Say(ILogger log, string text);
}
