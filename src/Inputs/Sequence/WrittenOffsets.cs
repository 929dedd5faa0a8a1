using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>Checks the offsets from UTC that stamps seem to have.</summary>
internal static class WrittenOffsets
{
    private const int OffsetsJudged = 100;

    /// <summary>Leaves every stamp with a real offset, or none with one.</summary>
    public static void Settle(Span<Stamp> stamps, string? column, Findings findings)
    {
        if (AreIntervalEnds(stamps[..Math.Min(stamps.Length, OffsetsJudged)]))
        {
            foreach (ref var stamp in stamps)
                stamp.DropOffset();
        }
        for (int i = 1; i < stamps.Length; i++)
        {
            if (stamps[i].HasOffset == stamps[i - 1].HasOffset)
                continue;
            string other = findings.NameLine(stamps[i - 1].Line);
            string fault = $"only one of this stamp and that on {other} has an offset from UTC; write them alike";
            throw findings.Fatal(stamps[i].Line, column, fault);
        }
    }

    /// <summary>"2024-01-31 05:00-06:00" reads like an offset, but an offset does not move with every row.</summary>
    private static bool AreIntervalEnds(ReadOnlySpan<Stamp> stamps)
    {
        var offsets = Array.ConvertAll(stamps.ToArray(), stamp => stamp.OffsetMinutes);
        int changes = offsets.Zip(offsets.Skip(1)).Count(pair => pair.First != pair.Second);

        // Shuffled rows go to and fro between summer and winter time.
        bool areOfOneZone = offsets.Max() - offsets.Min() <= Minutes.PerHour && offsets.Distinct().Count() <= 2;
        return changes >= 2 && 2 * changes >= offsets.Length && !areOfOneZone;
    }
}
