using System.Net;
using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Hosting;

/// <summary>
/// A database that takes no writes, with no broker. Each lock is held until the test has seen its effect.
/// </summary>
public sealed class LockedDatabaseTests : IDisposable
{
    private const string Locked = "is locked by another process";

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task A_result_waits_out_a_full_disk_and_a_lock_while_status_says_why_and_commands_are_refused()
    {
        using var service = await Service.StartAsync(sandbox);
        sandbox.Sql(FullDisk.Begin);
        long campaign = await service.SubmitAsync(Reference.Small);
        Assert.Equal(0, (await service.UntilReasonAsync(campaign, FullDisk.Message)).JobsRunning);

        using (var writeLock = new WriteLock(sandbox))
        {
            await service.UntilReasonAsync(campaign, Locked);
            Assert.Contains(Locked, (await sandbox.RunAsync("status", "small")).Succeeded().Output);
            await Task.WhenAll(
                AssertUnavailableAsync(service, HttpMethod.Post, "api/campaigns/small/pause"),
                AssertUnavailableAsync(service, HttpMethod.Post, "api/campaigns/small/cancel"),
                AssertUnavailableAsync(service, HttpMethod.Delete, "api/campaigns/small?force=true"),
                AssertFailsAsync("submit", sandbox.Write("other.yaml", Reference.Small))
            );
            writeLock.Execute(FullDisk.End);
        }

        Assert.Equal(await Reference.CasesAsync(Reference.Small), await service.CasesAsync(campaign));
        Assert.Equal(1L, sandbox.Sql("SELECT count(*) FROM campaigns"));
        await service.Process.UntilErrorsHaveAsync("Campaign 1 completed");
        string[] log = service.Process.Errors.Split('\n');
        Assert.Single(log, line => line.Contains(FullDisk.Message, StringComparison.Ordinal));
        Assert.Single(log, line => line.Contains(Locked, StringComparison.Ordinal));
        Assert.Single(log, line => line.Contains("can be written again", StringComparison.Ordinal));
        Assert.DoesNotContain("Exception", service.Process.Errors);
    }

    [Fact]
    public async Task The_scheduler_stops_and_starts_while_the_database_is_locked()
    {
        using var service = await Service.StartAsync(sandbox, "--threads", "1");
        await service.SubmitAsync(Reference.Small, "--at", "2099-01-01");
        long campaign = await service.SubmitAsync(Reference.Endless);
        await service.UntilAsync(campaign, "running");
        long jobsDone;

        using (new WriteLock(sandbox))
        {
            await service.UntilReasonAsync(campaign, Locked);
            await service.UntilAsync(campaign, state => state.JobsRunning == 0);
            service.Process.Signal("TERM");
            Assert.EndsWith("Stopped\n", (await service.Process.EndAsync()).Succeeded().Errors);

            await service.StartAgainAsync();
            jobsDone = (await service.UntilReasonAsync(campaign, Locked)).JobsDone;
        }

        await service.UntilAsync(campaign, state => state.JobsDone > jobsDone && state.Reason is null);
    }

    [Fact]
    public async Task Run_says_that_it_waits_for_a_lock_and_can_be_interrupted_meanwhile()
    {
        await sandbox.JsonAsync("run", sandbox.Write("first.yaml", "system: rts79"));
        string study = sandbox.Write("study.yaml", Reference.Small);
        Tool patient;

        using (new WriteLock(sandbox))
        {
            patient = sandbox.Start("run", study, "--format", "json");
            var impatient = sandbox.Start("run", study);
            await Task.WhenAll(patient.UntilErrorsHaveAsync(Locked), impatient.UntilErrorsHaveAsync(Locked));
            impatient.Signal("TERM");
            Assert.Equal(130, (await impatient.EndAsync()).ExitCode);
        }

        var cases = (await patient.EndAsync()).Succeeded().Json.GetProperty("cases");
        Assert.Equal(await Reference.CasesAsync(Reference.Small), cases.GetRawText());
    }

    private static async Task AssertUnavailableAsync(Service service, HttpMethod method, string path)
    {
        using var request = new HttpRequestMessage(method, path);
        using var response = await service.Http.SendAsync(request);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, response.StatusCode);
        Assert.Contains(Locked, await response.Content.ReadAsStringAsync());
    }

    private async Task AssertFailsAsync(params string[] arguments)
    {
        var ending = await sandbox.RunAsync(arguments);
        Assert.Equal(1, ending.ExitCode);
        Assert.Contains(Locked, ending.Errors);
    }
}
