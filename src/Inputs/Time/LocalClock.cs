using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs;

/// <summary>A column of local time that stands beside the stamps, and so shows that they are in UTC.</summary>
/// <param name="AheadMinutes">How far it is ahead of the stamps, in the first row.</param>
public sealed record LocalClock(string Heading, int AheadMinutes)
{
    /// <summary>No zone is further ahead of UTC.</summary>
    private const int MostMinutesAhead = 14 * Minutes.PerHour;

    internal static LocalClock? Find(Column? stamps, IEnumerable<Column> others, Row first)
    {
        if (stamps is null || TimeHeadings.IsLocal(stamps) || !StampText.TryParse(first[stamps.Index], out var own))
            return null;
        if (own.OffsetMinutes != 0)
            return null;
        foreach (var column in others)
        {
            if (!StampText.TryParse(first[column.Index], out var local) || !local.HasTime)
                continue;
            bool hasOwnOffset = own.HasOffset && local.OffsetMinutes != 0;
            if (TimeHeadings.IsLocal(column) || hasOwnOffset)
                return new LocalClock(column.Name, MinutesAhead(local, own));
        }
        return null;
    }

    /// <summary>The order of day and month is not settled yet, so the dates count only as the same or not.</summary>
    private static int MinutesAhead(Stamp local, Stamp own)
    {
        int ahead = local.Tick - own.Tick;
        bool isWithinReach = Math.Abs(ahead) <= MostMinutesAhead;
        if (isWithinReach && (local.IsSameDay(own) || Math.Abs(ahead) < Minutes.PerDay - MostMinutesAhead))
            return ahead;
        return ahead > 0 ? ahead - Minutes.PerDay : ahead + Minutes.PerDay;
    }
}
