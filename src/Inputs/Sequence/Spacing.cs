using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>How far apart the rows of a series are, and which way they run.</summary>
internal static class Spacing
{
    private const int MovesJudged = 2000;

    /// <summary>The commonest move forward between neighbours (the least, in a tie); 0 if there is none.</summary>
    public static long UsualMove(StepRows steps, Func<Stamp, long> position)
    {
        var tallies = FirstMoves(steps, position).Where(move => move > 0).CountBy(move => move);
        var commonestFirst = tallies.OrderByDescending(tally => tally.Value).ThenBy(tally => tally.Key);
        return commonestFirst.FirstOrDefault().Key;
    }

    /// <summary>Whether more rows go back in time than forward, as in portals that list the latest first.</summary>
    public static bool IsNewestFirst(StepRows steps, Func<Stamp, long> position) =>
        FirstMoves(steps, position).Sum(Math.Sign) < 0;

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
            throw findings.Fatal(shownAt, $"{shown}, but `step_minutes` is {given}; remove it");
        return (int)shownMinutes;
    }

    /// <summary>The message for a row that has the same time as the one before it.</summary>
    public static string DescribeRepeat(string time, int lineBefore) =>
        $"{time} repeats line {lineBefore}; remove one, or use `where` if the file holds several series";

    private static IEnumerable<long> FirstMoves(StepRows steps, Func<Stamp, long> position)
    {
        int last = Math.Min(steps.Count - 1, MovesJudged);
        for (int i = 1; i <= last; i++)
            yield return position(steps.Stamps[i]) - position(steps.Stamps[i - 1]);
    }
}
