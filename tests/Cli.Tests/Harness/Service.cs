using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using GenBatch.Contracts.Api;

namespace GenBatch.Cli.Tests.Harness;

/// <summary>
/// A real scheduler in a sandbox, on a loopback port of its own. The sandbox's later commands talk to it.
/// </summary>
public sealed class Service : IDisposable
{
    private readonly Sandbox sandbox;
    private readonly string[] arguments;

    private Service(Sandbox sandbox, string[] arguments)
    {
        this.sandbox = sandbox;
        this.arguments = arguments;
    }

    public Tool Process { get; private set; }

    public string Url { get; private set; }

    public HttpClient Http { get; private set; }

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static async Task<Service> StartAsync(Sandbox sandbox, params string[] arguments)
    {
        var service = new Service(sandbox, arguments);
        await service.StartAgainAsync();
        return service;
    }

    /// <summary>Starts it with the same arguments and address as before.</summary>
    public async Task StartAgainAsync()
    {
        Url ??= $"http://127.0.0.1:{Ports.Next()}";
        Process = sandbox.Start(["scheduler", "--listen", Url, .. arguments]);
        await Eventually.TrueAsync(() =>
            Process.HasExited || Process.Errors.Contains("Listening on", StringComparison.Ordinal)
        );
        Assert.False(Process.HasExited, Process.Errors);
        sandbox.Environment["GENBATCH_SERVER"] = Url;
        Http?.Dispose();
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(Url) };
    }

    public async Task KillAsync()
    {
        Process.Signal("KILL");
        await Process.EndAsync();
    }

    /// <returns>The campaign's number.</returns>
    public async Task<long> SubmitAsync(string study, params string[] options)
    {
        string file = sandbox.Write($"{Guid.NewGuid():N}.yaml", study);
        var state = await sandbox.JsonAsync(["submit", file, "--server", Url, .. options]);
        return state.GetProperty("campaign").GetInt64();
    }

    public Task<CampaignState> StateAsync(long campaign) =>
        Http.GetFromJsonAsync($"api/campaigns/{campaign}", ApiJson.Default.CampaignState, Stop);

    /// <summary>Waits until a campaign meets a condition, and fails if it ends without having met it.</summary>
    public async Task<CampaignState> UntilAsync(long campaign, Func<CampaignState, bool> condition)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var state = await StateAsync(campaign);
            if (condition(state))
                return state;
            if (state.FinishedAt is not null || clock.Elapsed > Eventually.Patience)
                Assert.Fail($"The campaign never came to the state awaited: {state}\n{Process.Errors}");
            await Task.Delay(50, Stop);
        }
    }

    public Task<CampaignState> UntilAsync(long campaign, string status) =>
        UntilAsync(campaign, state => state.Status == status);

    public Task<CampaignState> UntilReasonAsync(long campaign, string words) =>
        UntilAsync(campaign, state => state.Reason?.Contains(words, StringComparison.Ordinal) == true);

    public async Task<IReadOnlyList<WorkerState>> WorkersAsync()
    {
        var workers = await Http.GetFromJsonAsync("api/workers", ApiJson.Default.ListingWorkerState, Stop);
        return workers.Rows;
    }

    public Task UntilWorkersAsync(int count) => Eventually.TrueAsync(async () => (await WorkersAsync()).Count == count);

    /// <summary>Waits for a campaign to complete, and gives its cases as JSON.</summary>
    public async Task<string> CasesAsync(long campaign)
    {
        await UntilAsync(campaign, "completed");
        string document = await Http.GetStringAsync($"api/campaigns/{campaign}/results", Stop);
        return JsonElement.Parse(document).GetProperty("cases").GetRawText();
    }

    public void Dispose() => Http?.Dispose();
}
