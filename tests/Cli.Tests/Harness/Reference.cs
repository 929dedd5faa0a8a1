using System.Collections.Concurrent;

namespace GenBatch.Cli.Tests.Harness;

/// <summary>What an undisturbed <c>genbatch run</c> makes of a study, worked out once.</summary>
public static class Reference
{
    /// <summary>Several jobs of about a second each: bundled exact cases, and simulations cut into parts.</summary>
    public const string Study = """
        name: night
        system: rts79
        method: {name: monte-carlo, years: 1500000}
        scenarios: [{name: growth, set: {load.peak_mw: 2900}}]
        sweep: {method.name: [convolution, monte-carlo]}
        """;

    public const string Small = "{name: small, system: rbts, sweep: {load.peak_mw: [180, 185, 190]}}";

    /// <summary>No test waits for the end of this.</summary>
    public const string Endless = """
        name: endless
        system: rts79
        method: {name: monte-carlo, years: 10000000}
        sweep: {method.seed: {from: 1, to: 500, step: 1}}
        """;

    private static readonly ConcurrentDictionary<string, Lazy<Task<string>>> Known = [];

    /// <summary>The study's cases, as JSON.</summary>
    public static Task<string> CasesAsync(string study) =>
        Known.GetOrAdd(study, new Lazy<Task<string>>(() => RunAsync(study))).Value;

    private static async Task<string> RunAsync(string study)
    {
        using var sandbox = new Sandbox();
        var document = await sandbox.JsonAsync("run", sandbox.Write("study.yaml", study));
        return document.GetProperty("cases").GetRawText();
    }
}
