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

        Assert.Contains("genbatch.jobs.done", SentTo("/v1/metrics"));
        Assert.Contains("genbatch.campaign", SentTo("/v1/traces"));

        string SentTo(string path) =>
            string.Concat(received.Where(sent => sent.Path == path).Select(sent => sent.Body));

        async Task CollectAsync()
        {
            while (collector.IsListening)
            {
                var context = await collector.GetContextAsync();
                using var body = new StreamReader(context.Request.InputStream);
                received.Add((context.Request.RawUrl, await body.ReadToEndAsync()));
                context.Response.Close();
            }
        }
    }
}
