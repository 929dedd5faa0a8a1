namespace GenBatch.Studies.Tests;

/// <summary>A refusal points at the right line, and suggests what was meant or nothing.</summary>
public class AdviceTests : StudyFolder
{
    private const string Target = "expansion: {candidates: [{name: N, capacity_mw: 1, for: 0, max: 1}], target: ";
    private const string Store = "name: B, power_mw: 1, energy_mwh: 1";

    [Theory]
    [InlineData(Target + "{lole: 1}}", "Did you mean lole_h, lole_d or loss_days?", "lolf")]
    [InlineData("capacity_credit: lole", "did you mean lole_h, lole_d or loss_days?", "lolf")]
    [InlineData("storage: [{" + Store + ", duration_h: 4}]", "Give energy_mwh", "mttr_h")]
    [InlineData("storage: [{" + Store + ", mttf_h: 4}]", "mttf_h needs mttr_h", "unknown")]
    [InlineData(
        "expansion: {candidates: [{kind: storage, max: 1, " + Store + ", duration_h: 4}], target: {lolf: 1}}",
        "Give energy_mwh",
        "mttr_h"
    )]
    [InlineData("expansion: {candidates: [{max: 1, " + Store + "}], target: {lolf: 1}}", "kind: storage", "mean")]
    [InlineData("zzzzqqq: 1", "The keys are units, load,", "mean")]
    [InlineData("method: zzzzqqq", "The choices are convolution,", "mean")]
    [InlineData("sweep: {zzzzqqq.for: [1]}", "The keys are units, load,", "mean")]
    [InlineData("sweep: {peak_mw: [1]}", "Did you mean load.peak_mw?", "keys are")]
    [InlineData("sweep: {units.zzzzqqq.for: [1]}", "The choices are A.", "mean")]
    [InlineData("scenarios: [{name: s, retire: zzzzqqq}]", "The names are A.", "mean")]
    public void A_suggestion_is_good_or_absent(string line, string said, string unsaid)
    {
        string errors = string.Join("\n", Errors(Small + line));

        Assert.Contains(said, errors);
        Assert.DoesNotContain(unsaid, errors);
    }

    [Theory]
    [InlineData("firm_import_mw: [1]", 5)]
    [InlineData("firm_export_mw: {mw: [1, 2], step_minutes: 30}", 5)]
    [InlineData("- {name: sun, mw: [1]}", 5)]
    [InlineData(
        "interruptible_loads:\n- {name: a, mw: 1, calls: 1}\n- {name: b, mw: 1, calls: 1, hours_per_call: 0.5}",
        7
    )]
    public void What_does_not_fit_the_period_is_blamed_on_its_own_line(string lines, int line)
    {
        string area = $"{Small}profiles:\n- {{name: wind, mw: [1, 2]}}\n{lines}";
        string inAreas = $"areas:\n- name: north\n  {area.ReplaceLineEndings("\n  ")}";

        Assert.StartsWith($"{line}: ", Assert.Single(Errors(area)));
        Assert.StartsWith($"{line + 2}: ", Assert.Single(Errors(inAreas)));
    }
}
