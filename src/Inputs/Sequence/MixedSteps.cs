using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>
/// Operators have shortened their steps over the years, so a long series may have two. If the study brings all its
/// series to one step, the longer steps are first split into the shortest, which loses nothing.
/// </summary>
/// <param name="steps">Oldest first, stamped by a clock.</param>
internal sealed class MixedSteps(StepRows steps, SequenceRules rules, Findings findings)
{
    /// <summary>So many equal moves in a row, over a day or more, are a step and not gaps.</summary>
    private const int FewestMoves = 24;

    /// <param name="lateMinutes">How long after its step begins the first stamp is.</param>
    public void Settle(int lateMinutes, string? column)
    {
        var spells = Spells();
        if (spells.Count < 2)
            return;
        int shortest = spells.Min(spell => spell.Minutes);
        bool marksEnds = lateMinutes > 0;
        if (spells.Exists(spell => spell.Minutes % shortest != 0) || (marksEnds && lateMinutes < spells[0].Minutes))
            return;

        var place = findings.At(steps.Stamps[spells[1].First].Line, column);
        string change =
            $"the step changes here from {Minutes.Describe(spells[0].Minutes)} "
            + $"to {Minutes.Describe(spells[1].Minutes)}";
        if (!rules.MaySplitSteps)
        {
            var common = new Remedy(
                $"step_minutes: {spells.Max(spell => spell.Minutes)}",
                "to bring every series to one step"
            );
            throw findings.Fatal(place, change, common with { IsAtTop = true });
        }
        int[] parts = PartsOfEachRow(spells, shortest, marksEnds);
        if (parts.Sum(count => (long)count) > rules.MostSteps)
            throw findings.Fatal(place, $"{change}, and in the shorter step the series would be over the limit");
        findings.Count("split", place, parts.Count(count => count > 1), rows =>
            $"{change}; {rows:N0} longer steps are each held for their whole length"
        );
        Split(parts, shortest, marksEnds);
    }

    /// <summary>The first row and the step of each stretch in which the step is another than before.</summary>
    private List<(int First, int Minutes)> Spells()
    {
        var spells = new List<(int First, int Minutes)>();
        var stamps = steps.Stamps;
        long usual = 0;
        int first = 0;
        for (int i = 1; i < stamps.Length; i++)
        {
            long move = stamps[i].TotalMinutes - stamps[i - 1].TotalMinutes;
            if (move != usual)
                first = i - 1;
            usual = move;
            bool isSteady =
                i - first >= FewestMoves && (i - first) * move >= Minutes.PerDay && Minutes.PerDay % move == 0;
            if (isSteady && (spells.Count == 0 || spells[^1].Minutes != move))
                spells.Add((first, (int)move));
        }
        return spells;
    }

    /// <summary>A stamp that marks the end of its step belongs with the move that leads to it.</summary>
    private int[] PartsOfEachRow(List<(int First, int Minutes)> spells, int shortest, bool marksEnds)
    {
        int[] parts = new int[steps.Count];
        for (int at = 0; at < spells.Count; at++)
        {
            int late = marksEnds ? 1 : 0;
            int start = at == 0 ? 0 : spells[at].First + late;
            int end = at + 1 < spells.Count ? spells[at + 1].First + late : parts.Length;
            parts.AsSpan(start..end).Fill(spells[at].Minutes / shortest);
        }
        return parts;
    }

    private void Split(int[] parts, int shortest, bool marksEnds)
    {
        steps.Rearrange([.. parts.SelectMany((count, row) => Enumerable.Repeat(row, count))]);
        var stamps = steps.Stamps;
        int step = 0;
        foreach (int count in parts)
        {
            for (int part = 0; part < count; part++)
            {
                stamps[step] = stamps[step].Plus((marksEnds ? part + 1 - count : part) * shortest);
                foreach (var track in rules.IsEnergy ? steps.Mw : [])
                    track[step] /= count;
                step++;
            }
        }
    }
}
