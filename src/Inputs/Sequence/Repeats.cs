using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>Settles dated rows that have the same time. Files that overlap with the same values need no rule.</summary>
/// <param name="steps">Oldest first.</param>
/// <param name="mayChangeClocks">Whether a pair on a likely night is the repeated autumn hour.</param>
internal sealed class Repeats(
    StepRows steps,
    int stepMinutes,
    SequenceRules rules,
    bool mayChangeClocks,
    Findings findings
)
{
    private readonly HashSet<int> dropped = [];

    public void Settle(string? column, Func<Stamp, string> show)
    {
        var rule = rules.Options.Repeats;
        var refused = new List<List<int>>();
        foreach (var run in Runs())
        {
            var distinct = WithoutOverlaps(run);
            if (distinct.Count == 1 || IsAutumnHour(distinct))
                continue;
            if (rule == RepeatRule.Refuse)
                refused.Add(distinct);
            else
                Merge(distinct, rule, column);
        }
        if (refused.Count > 0)
            throw Refuse(refused, column, show);
        steps.Remove(dropped);
    }

    private IEnumerable<List<int>> Runs()
    {
        int start = 0;
        for (int step = 1; step <= steps.Count; step++)
        {
            if (step < steps.Count && steps.Stamps[step].TotalMinutes == steps.Stamps[start].TotalMinutes)
                continue;
            if (step - start > 1)
                yield return [.. Enumerable.Range(start, step - start)];
            start = step;
        }
    }

    private List<int> WithoutOverlaps(List<int> run)
    {
        var firstFile = run.FindAll(step => findings.AreInOneFile(LineOf(step), LineOf(run[0])));
        var overlaps = run.Except(firstFile).Where(step => firstFile.Exists(kept => Agree(kept, step))).ToList();
        dropped.UnionWith(overlaps);
        findings.Count("overlap", findings.At(0), overlaps.Count, rows =>
            $"{Findings.Counted(rows, "step is", "steps are")} left out, since another file has the same"
        );
        return [.. run.Except(overlaps)];
    }

    private bool Agree(int one, int other) => Array.TrueForAll(steps.Mw, track => track[one].Equals(track[other]));

    private bool IsAutumnHour(List<int> run) =>
        mayChangeClocks
        && stepMinutes == Minutes.PerHour
        && run is [var first, var second]
        && ClockChanges.MayRepeat(steps.Stamps[first], steps.Stamps[second]);

    private void Merge(List<int> run, RepeatRule rule, string? column)
    {
        foreach (var track in steps.Mw)
        {
            var values = run.Select(step => track[step])
                .Where(value => !double.IsNaN(value))
                .DefaultIfEmpty(double.NaN);
            track[run[0]] = rule switch
            {
                RepeatRule.First => values.First(),
                RepeatRule.Last => values.Last(),
                _ => values.Average(),
            };
        }
        dropped.UnionWith(run.Skip(1));
        string kept = rule.ToString().ToLowerInvariant();
        findings.Count("repeats", findings.At(LineOf(run[1]), column), 1, times =>
            $"{Findings.Counted(times, "time has", "times have")} more than one row; the {kept} value is taken"
        );
    }

    private ReadingStoppedException Refuse(List<List<int>> runs, string? column, Func<Stamp, string> show)
    {
        var first = steps.Stamps[runs[0][0]];
        var second = steps.Stamps[runs[0][1]];
        string fault = $"{show(second)} repeats {findings.NameLine(first.Line)}";
        if (runs.Count > 1)
            fault += $", and {Findings.Counted(runs.Count - 1, "more time is", "more times are")} repeated";
        var remedies = rules.TellApart(first.Line, second.Line);
        if (remedies.Length > 0)
            return findings.Fatal(second.Line, column, fault, remedies);
        if (mayChangeClocks && second.Tick is <= 4 * Minutes.PerHour or >= 23 * Minutes.PerHour)
            fault += " (if the clocks went back then, name the `time_zone`)";
        bool allAgree = runs.TrueForAll(run => run.TrueForAll(step => Agree(run[0], step)));
        var takeFirst = new Remedy("repeats: first", "to keep the first (or last, or mean)") { IsLikely = allAgree };
        return findings.Fatal(second.Line, column, fault, takeFirst);
    }

    private int LineOf(int step) => steps.Stamps[step].Line;
}
