using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Pairing;

/// <summary>A series, and when its first step begins if that is known.</summary>
internal sealed record DatedSeries(Series Series, DateTime? Start);

/// <summary>
/// Lays each series of a study beside one lead, which is the base's first load. The engine then pairs them row by row.
/// </summary>
/// <param name="findLead">It is asked once, and gives null if the study has no load or weather with steps.</param>
internal sealed class SeriesPairing(PairingSettings settings, Func<PlacedSeries?> findLead, Problems problems)
{
    /// <summary>As many as a file may hold.</summary>
    private const long MostValues = 20_000_000;

    private readonly Lazy<PlacedSeries?> written = new(findLead);
    private PlacedSeries? lead;

    /// <summary>Beside a lead with no dates, the dated series can still be compared with each other.</summary>
    private PlacedSeries? firstDated;

    private PlacedSeries? Lead => lead ??= written.Value is { } found ? InCommonStep(found) : null;

    /// <summary>Makes a series that came with a whole system the lead, if the study writes none.</summary>
    public void OfferLead(PlacedSeries load) => lead = Lead ?? InCommonStep(load);

    /// <returns>Null, with the reason reported, if the series cannot be paired.</returns>
    public DatedSeries? Pair(PlacedSeries read, SeriesUse use)
    {
        if (Shifted(read) is not { } placed)
            return null;
        var start = read.Stamp?.OfFirstStep ?? read.GivenStart;
        var other = Lead ?? placed with { Stamp = null, GivenStart = null, Zone = null, ShiftH = null };
        Problem? doubt;
        if (settings.ByCalendar && CanAlign(placed, other, use))
        {
            if (new CalendarAlignment(placed, other, problems).Align() is not { } aligned)
                return null;
            doubt = StartWarnings.AboutZones(placed, other);
            placed = placed with { Series = aligned };
            start = other.Stamp?.OfFirstStep ?? other.GivenStart;
        }
        else
        {
            doubt = DoubtAboutStart(placed, other);
        }

        // In UTC the sun may well shine at midnight, and two known zones have been compared already.
        bool mayDifferInZone = !other.IsOnlyUtc && (placed.OffsetMinutes is null || other.OffsetMinutes is null);
        if (use.IsProfile && mayDifferInZone)
            doubt ??= SolarHours.About(placed, other.Begin.AddMinutes(other.LocalAheadMinutes).TimeOfDay);
        if (doubt is not null)
            problems.Warn(doubt);
        return new DatedSeries(placed.Series, read.HasStartKey ? null : start);
    }

    /// <returns>Null, with the reason reported, if the series would be too short or too long in that step.</returns>
    public PlacedSeries? InCommonStep(PlacedSeries placed)
    {
        var series = placed.Series;
        if (settings.StepMinutes is not { } minutes || minutes == series.StepMinutes)
            return placed;
        var counts = series.Years.Select(year => Resampling.StepsIn(year, series.StepMinutes, minutes)).ToList();
        if (counts.Min() == 0 || counts.Max() > Limits.StepsPerWeatherYear || counts.Sum() > MostValues)
        {
            problems.Error(
                placed.Location,
                $"{placed.Name} would have {counts.Sum():N0} steps of {minutes} minutes; change step_minutes."
            );
            return null;
        }
        long spareMinutes = (long)series.Years[0].Mw.Length * series.StepMinutes % minutes;
        if (spareMinutes > 0)
        {
            problems.Warn(
                placed.Location,
                $"The last {spareMinutes} minutes of {placed.Name} make no whole step, and are left out."
            );
        }
        return placed with { Series = Resampling.ToStep(series, minutes) };
    }

    /// <summary>
    /// A short list of the lead's length was written for its steps. Another load of another length is a period of its
    /// own. Unequal steps are left for the engine to refuse.
    /// </summary>
    private static bool CanAlign(PlacedSeries placed, PlacedSeries other, SeriesUse use)
    {
        if (placed.Series.StepMinutes != other.Series.StepMinutes)
            return false;
        if (placed.IsYearLong && other.IsYearLong)
            return true;
        bool isAsLong = placed.Series.Years[0].Mw.Length == other.Series.Years[0].Mw.Length;
        return isAsLong ? placed.IsDated && other.IsDated && !use.IsLoad : !use.IsLoad;
    }

    private Problem? DoubtAboutStart(PlacedSeries placed, PlacedSeries other)
    {
        if (other.IsDated || placed.Stamp is null)
            return StartWarnings.About(placed, other);
        firstDated ??= placed;
        return StartWarnings.About(placed, firstDated) ?? (Lead is null ? null : StartWarnings.About(placed, other));
    }

    /// <summary>In the common step, and moved by whole steps of its own or else of the common ones.</summary>
    private PlacedSeries? Shifted(PlacedSeries read)
    {
        double hours = read.ShiftH ?? 0;
        if (Resampling.IsWholeSteps(hours, read.Series))
            return InCommonStep(read with { Series = Resampling.Shifted(read.Series, hours) });
        if (InCommonStep(read) is not { } placed)
            return null;
        if (Resampling.IsWholeSteps(hours, placed.Series))
            return placed with { Series = Resampling.Shifted(placed.Series, hours) };
        problems.Error(
            read.Location,
            $"shift_h is {hours}, but must be whole steps of {placed.Series.StepMinutes} minutes."
        );
        return null;
    }
}
