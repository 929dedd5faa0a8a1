using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Pairing;

/// <summary>Notices a profile that has the shape of sunshine, but at the load's midnight.</summary>
internal static class SolarHours
{
    /// <summary>An hour is dark if its mean is under this share of the best hour's.</summary>
    private const double DarkShare = 0.02;

    /// <summary>A white night has some sun at midnight, but not this share of the best hour's.</summary>
    private const double BrightShare = 0.05;

    private const int FewestDarkHours = 5;
    private const int MostDarkHours = 17;

    /// <summary>The sun is highest at about this hour of the clock, between standard time and summer time.</summary>
    private const double UsualNoonH = 12.5;

    /// <param name="profile">As it is paired.</param>
    /// <param name="begin">The load's local time at the first step.</param>
    public static Problem? About(PlacedSeries profile, TimeSpan begin)
    {
        var series = profile.Series;
        if (series.StepMinutes > Minutes.PerHour || series.Hours < 24)
            return null;
        double[] sums = SumsByHour(series.Years[0].Mw.Span, series.StepMinutes, (int)begin.TotalMinutes);
        double best = sums.Max();
        bool[] isDark = Array.ConvertAll(sums, sum => Math.Abs(sum) <= DarkShare * best);
        int[] dawns = [.. Enumerable.Range(0, 24).Where(hour => !isDark[hour] && isDark[(hour + 23) % 24])];
        int darkHours = isDark.Count(dark => dark);
        bool isLikeSun = best > 0 && dawns.Length == 1 && darkHours is >= FewestDarkHours and <= MostDarkHours;
        if (!isLikeSun || Math.Max(sums[0], sums[23]) < BrightShare * best)
            return null;

        double noonH = dawns[0] + (24 - darkHours) / 2.0;
        double shiftH = Math.Round(Math.IEEERemainder(UsualNoonH - noonH + (profile.ShiftH ?? 0), 24)) + 0.0;
        string fault =
            $"{profile.Name} looks like solar output, but has some at the load's midnight, "
            + "so they may be in different zones";
        return Problem.Offering(
            profile.Location,
            $"{fault}. Give each its `time_zone`",
            new Remedy($"shift_h: {shiftH}", "to put its middle at about noon instead")
        );
    }

    private static double[] SumsByHour(ReadOnlySpan<double> values, int stepMinutes, int beginMinutes)
    {
        var sums = new double[24];
        for (int step = 0; step < values.Length; step++)
            sums[(beginMinutes + (long)step * stepMinutes) / Minutes.PerHour % 24] += values[step];
        return sums;
    }
}
