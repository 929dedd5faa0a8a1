using GenBatch.Contracts.Broker;
using Microsoft.Extensions.Hosting;

namespace GenBatch.Cli.Hosting;

/// <summary>Touches a file every few seconds while the broker is connected, for a container's health check.</summary>
internal sealed class HealthPulse(string path, IBrokerLink link, TimeProvider time) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(2), time);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            if (link.Fault is not null)
                continue;
            // Whatever the file holds is left alone.
            using var file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            File.SetLastWriteTimeUtc(file, time.GetUtcNow().UtcDateTime);
        }
    }
}
