using System.Collections.Concurrent;
using System.Net;
using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Hosting;

public sealed class TelemetryTests
{
    [Fact]
    public async Task Metrics_and_traces_go_to_the_collector_that_is_configured()
    {
        using var sandbox = new Sandbox();
        using var collector = new HttpListener { Prefixes = { $"http://127.0.0.1:{Ports.Next()}/" } };
        collector.Start();
        var received = new ConcurrentBag<(string Path, string Body)>();
        _ = Task.Run(CollectAsync, TestContext.Current.CancellationToken);
        sandbox.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Prefixes.Single();
        sandbox.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        using var service = await Service.StartAsync(sandbox);

        await service.CasesAsync(await service.SubmitAsync(Reference.Small));
        service.Process.Signal("TERM");
        (await service.Process.EndAsync()).Succeeded();

        Assert.Contains(received, sent =>
            sent.Path == "/v1/metrics" && sent.Body.Contains("genbatch.jobs.done", StringComparison.Ordinal)
        );
        Assert.Contains(received, sent =>
            sent.Path == "/v1/traces" && sent.Body.Contains("genbatch.campaign", StringComparison.Ordinal)
        );

        async Task CollectAsync()
        {
            while (await collector.GetContextAsync() is var context)
            {
                using var body = new StreamReader(context.Request.InputStream);
                received.Add((context.Request.RawUrl, await body.ReadToEndAsync()));
                context.Response.Close();
            }
        }
    }
}
