using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>How far apart the rows of a series are, and which way they run.</summary>
internal static class Spacing
{
    private const int MovesJudged = 2000;

    /// <summary>The commonest of the first moves forward (the least, in a tie); 0 if there is none.</summary>
    public static long UsualMove(StepRows steps, Func<Stamp, long> position)
    {
        var tallies = Moves(steps, position).Where(move => move > 0).Take(MovesJudged).CountBy(move => move);
        var commonestFirst = tallies.OrderByDescending(tally => tally.Value).ThenBy(tally => tally.Key);
        return commonestFirst.FirstOrDefault().Key;
    }

    /// <summary>
    /// Whether rows mostly go back in time, as in portals that list the latest first. Shuffled ones go both ways.
    /// </summary>
    public static bool IsNewestFirst(StepRows steps, Func<Stamp, long> position)
    {
        var moves = Moves(steps, position).Take(MovesJudged).ToList();
        int back = moves.Count(move => move < 0);
        return back > 0 && back >= 2 * moves.Count(move => move > 0);
    }

    /// <summary>The move with which the rows begin, if the second is the same; else 0.</summary>
    public static long OpeningMove(StepRows steps) =>
        Moves(steps, stamp => stamp.TotalMinutes).Take(2).ToList() is [var first, var second] && first == second
            ? first
            : 0;

    /// <summary>The step in minutes: that which the stamps show, or else the user's, or else an hour.</summary>
    /// <param name="shownMinutes">0 if the stamps show none.</param>
    /// <param name="shownAt">The place to blame if the step is impossible, or is not the user's.</param>
    public static int SettleStep(long shownMinutes, int? givenMinutes, Location shownAt, Findings findings)
    {
        if (shownMinutes == 0)
            return givenMinutes ?? Minutes.PerHour;
        string shown = $"rows are {Minutes.Describe(shownMinutes)} apart";
        if (Minutes.PerDay % shownMinutes != 0)
            throw findings.Fatal(shownAt, $"{shown}, but the step must divide 24 hours");
        if (givenMinutes is { } given && given != shownMinutes)
        {
            const string Advice = "remove it or, to change the step of every series, move it to the top level";
            throw findings.Fatal(shownAt, $"{shown}, but `step_minutes` is {given}; {Advice}");
        }
        return (int)shownMinutes;
    }

    private static IEnumerable<long> Moves(StepRows steps, Func<Stamp, long> position)
    {
        for (int i = 1; i < steps.Count; i++)
            yield return position(steps.Stamps[i]) - position(steps.Stamps[i - 1]);
    }
}
