namespace GenBatch.Studies.Pairing;

/// <summary>
/// Compares the start of a series with that of the lead, which is mostly the load. A series that gives no zone is in
/// the other's local time. Steps follow each other in real time, so the clock that the lead starts on serves all year.
/// </summary>
internal static class Clocks
{
    /// <summary>When a series begins, on the clock that the lead starts on.</summary>
    public static DateTime BeginOf(PlacedSeries series, PlacedSeries lead)
    {
        if (series.OffsetMinutes is { } own && lead.OffsetMinutes is { } leads)
            return series.Begin.AddMinutes(leads - own);
        var local = series.Begin.AddMinutes(series.LocalAheadMinutes);
        return local.AddMinutes(-LocalAheadMinutes(local, lead));
    }

    /// <summary>How much later in the year than the lead a series begins: up to half a year either way.</summary>
    public static long MinutesLater(PlacedSeries series, PlacedSeries lead)
    {
        var begin = BeginOf(series, lead);
        int yearsApart = lead.Begin.Year - begin.Year;
        var inNearYears = Enumerable.Range(yearsApart - 1, 3).Select(years => begin.AddYears(years) - lead.Begin);
        return (long)inNearYears.MinBy(span => span.Duration()).TotalMinutes;
    }

    /// <summary>How far local time, at a time of the year, is ahead of the clock that the lead starts on.</summary>
    private static int LocalAheadMinutes(DateTime local, PlacedSeries lead)
    {
        local = local.AddYears(lead.Begin.Year - local.Year);
        if (local < lead.Begin)
            local = local.AddYears(1);
        if (lead.Zone is { } zone)
            return zone.OffsetOn(local) - zone.OffsetOn(lead.Begin);

        // Beyond the lead's end the clocks are taken to be as in January, which a change in the first half-year ends.
        var changes = lead.Stamp?.ClockChanges ?? [];
        bool isBeyondEnd = (local - lead.Begin).TotalHours > lead.Series.Hours;
        if (isBeyondEnd && changes is [.., { At.Month: <= 6 }])
            changes = [.. changes.SkipLast(1)];
        return lead.LocalAheadMinutes + changes.Where(change => change.At <= local).Sum(change => change.Minutes);
    }
}
