using System.Globalization;

namespace GenBatch.EndToEnd;

/// <summary>Years of 5-minute load as an operator publishes them: a file a month, in local time.</summary>
internal static class MonthlyFiles
{
    private const string ZoneName = "Europe/Berlin";

    /// <param name="areUntidy">Whether each file has its days shuffled and a row missing.</param>
    /// <returns>The study's path. It brings the load to hourly steps.</returns>
    public static string WriteTo(Func<string, string, string> write, int years, bool areUntidy)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById(ZoneName);
        var random = new Random(1);
        string prefix = $"load{years}{(areUntidy ? "-untidy" : "-tidy")}";
        for (var month = new DateTime(1985, 1, 1); month.Year < 1985 + years; month = month.AddMonths(1))
        {
            var times = LocalTimes(month, zone).Where((_, step) => !areUntidy || step != 1000);
            var days = times.GroupBy(time => time.Day).ToArray();
            if (areUntidy)
                random.Shuffle(days);

            // By name, the files are not in order of time.
            string name = string.Create(CultureInfo.InvariantCulture, $"{prefix}-{month:MM-yyyy}.csv");
            write(name, string.Join('\n', days.SelectMany(day => day).Select(Row).Prepend("time,load_mw")));
        }
        string load = $"{{file: {prefix}-*.csv, time_zone: {ZoneName}, missing: interpolate}}";
        return write($"{prefix}.yaml", $"system: rts79\nload: {load}\nstep_minutes: 60");
    }

    private static IEnumerable<DateTime> LocalTimes(DateTime month, TimeZoneInfo zone)
    {
        var end = TimeZoneInfo.ConvertTimeToUtc(month.AddMonths(1), zone);
        for (var utc = TimeZoneInfo.ConvertTimeToUtc(month, zone); utc < end; utc = utc.AddMinutes(5))
            yield return TimeZoneInfo.ConvertTimeFromUtc(utc, zone);
    }

    private static string Row(DateTime time)
    {
        double loadMw = 2000 + 400 * Math.Sin(time.TimeOfDay.TotalHours / 3.82) + time.Day;
        return string.Create(CultureInfo.InvariantCulture, $"{time:yyyy-MM-dd HH:mm},{loadMw:0.0}");
    }
}
