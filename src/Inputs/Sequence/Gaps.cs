using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>The rows that are absent from a sequence. They earn one error, or are put in with no values.</summary>
internal sealed class Gaps(StepRows steps, SequenceRules rules, Findings findings)
{
    private readonly List<(int Next, long Steps)> gaps = [];

    /// <summary>The keys that would have runs up to this long filled in.</summary>
    public static Remedy Filling(long longestMinutes, TimeOptions options)
    {
        double hours = Math.Ceiling((double)longestMinutes / Minutes.PerHour);
        List<string> lines = options.Interpolates ? [] : ["missing: interpolate"];
        if (hours > options.MaxGapH)
            lines.Add($"max_gap_h: {hours}");
        return new Remedy(lines, "to fill in what is missing") { IsLikely = hours <= TimeOptions.UsualMaxGapH };
    }

    /// <param name="next">The step that follows the gap.</param>
    public void Note(int next, long absentSteps) => gaps.Add((next, absentSteps));

    /// <param name="describe">Words the move to a step from the one before it.</param>
    /// <param name="after">Gives the stamp that is one step after another.</param>
    public void Settle(int stepMinutes, string? column, Func<int, string> describe, Func<Stamp, Stamp> after)
    {
        if (gaps.Count == 0)
            return;
        gaps.Sort();
        var options = rules.Options;
        var longest = gaps.MaxBy(gap => gap.Steps);
        long longestMinutes = longest.Steps * stepMinutes;
        int line = steps.Stamps[longest.Next].Line;
        string fault = $"there is a gap of {Minutes.Describe(longestMinutes)}: {describe(longest.Next)}";
        if (gaps.Count > 1)
            fault += $", the longest of {gaps.Count:N0}";
        if (steps.Count + gaps.Sum(gap => gap.Steps) > rules.MostSteps)
            throw findings.Fatal(line, column, $"{fault}, which is too much to fill in; check the stamps");
        if (!options.Interpolates || longestMinutes > options.MaxGapH * Minutes.PerHour)
            throw findings.Fatal(line, column, fault, Filling(longestMinutes, options));
        Insert(after);
    }

    private void Insert(Func<Stamp, Stamp> after)
    {
        var absent = gaps.ToDictionary();
        var order = new List<int>();
        for (int step = 0; step < steps.Count; step++)
        {
            for (long left = absent.GetValueOrDefault(step); left > 0; left--)
                order.Add(-1);
            order.Add(step);
        }
        steps.Rearrange([.. order]);
        var stamps = steps.Stamps;
        for (int step = 1; step < stamps.Length; step++)
        {
            if (order[step] < 0)
                stamps[step] = after(stamps[step - 1]);
        }
    }
}
