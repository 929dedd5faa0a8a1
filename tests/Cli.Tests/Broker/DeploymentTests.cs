using GenBatch.Cli.Tests.Broker.Nodes;
using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Broker;

[Collection(nameof(BrokerFixture))]
public sealed class DeploymentTests(BrokerFixture broker) : BrokerTest(broker)
{
    [Fact]
    public async Task Two_deployments_share_a_worker_and_never_take_each_others_results()
    {
        const string Other = "{name: small, system: rbts, sweep: {load.peak_mw: [200, 205, 210]}}";
        var starting = StartSchedulerAsync("other.db");
        using var one = await StartSchedulerAsync();
        using var other = await starting;
        // Both have a campaign 1 with a job 1 of three tasks.
        await Task.WhenAll(one.SubmitAsync(Reference.Small), other.SubmitAsync(Other));

        StartWorker();

        await AssertSameBitsAsync(one, 1, Reference.Small);
        await AssertSameBitsAsync(other, 1, Other);
    }

    [Fact]
    public async Task Three_thousand_units_and_forty_years_of_load_pass_a_broker_that_takes_only_small_messages()
    {
        var random = new Random(1);
        Sandbox.Write("units.csv", UnitTable(random, units: 3000));
        Sandbox.Write("load.csv", LoadTable(random, years: 40));
        string study = Sandbox.Write(
            "study.yaml",
            """
            units: units.csv
            load: {file: load.csv, years: all}
            method: {name: monte-carlo, years: 80}
            sweep: {method.name: [convolution, monte-carlo], load.add_mw: [0, 500]}
            """
        );
        StartWorker();
        using var service = await StartSchedulerAsync();

        var documents = await Task.WhenAll(
            Sandbox.JsonAsync("submit", study, "--wait"),
            Sandbox.JsonAsync("run", study, "--db", "run.db")
        );

        Assert.Equal(documents[1].GetRawText(), documents[0].GetRawText());
        const string Details = "SELECT group_concat(json) FROM (SELECT json FROM details ORDER BY json)";
        Assert.Equal(Sandbox.Sql(Details, "run.db"), Sandbox.Sql(Details));
    }

    [Fact]
    public async Task A_worker_uses_tls_only_with_a_certificate_that_it_trusts_and_never_shows_a_password()
    {
        string url = Broker.WithTls(Url);
        var untrusting = Sandbox.Start("worker", "--broker", url);
        Sandbox.Environment["SSL_CERT_FILE"] = Broker.CertificateFile;
        var mistaken = Sandbox.Start("worker", "--broker", url.Replace("pass%40", "guess", StringComparison.Ordinal));
        var trusting = Sandbox.Start("worker", "--broker", url);

        foreach (var worker in new[] { untrusting, mistaken, trusting })
            await worker.UntilErrorsHaveAsync("broker at");

        Assert.Contains("Connected to the broker at amqps://127.0.0.1", trusting.Errors);
        Assert.Contains("certificate", untrusting.Errors);
        Assert.Contains("refuses the user name or password", mistaken.Errors);
        Assert.DoesNotContain("guess", mistaken.Errors);
    }

    private static string UnitTable(Random random, int units)
    {
        List<string> lines = ["name,capacity_mw,for,mttr_h"];
        for (int unit = 1; unit <= units; unit++)
            lines.Add($"G{unit},{random.Next(5, 60)},{0.02 + 0.08 * random.NextDouble()},{random.Next(20, 90)}");
        return string.Join('\n', lines);
    }

    private static string LoadTable(Random random, int years)
    {
        List<string> lines = [string.Join(',', Enumerable.Range(1981, years).Select(year => $"y{year}"))];
        for (int hour = 0; hour < 8760; hour++)
        {
            var loadsMw = Enumerable.Range(0, years).Select(_ => Math.Round(60_000 + 30_000 * random.NextDouble(), 3));
            lines.Add(string.Join(',', loadsMw));
        }
        return string.Join('\n', lines);
    }
}
