using System.Globalization;
using System.Runtime.InteropServices;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Steps;

/// <summary>Makes weather years of a table's columns, or cuts one long series into them.</summary>
internal sealed class WeatherYears(StepRows steps, Timeline timeline, Findings findings)
{
    private const int UsualLeapDay = 59;

    /// <summary>
    /// The day, from 0, that is 29 February in the 366 days from a start. Noon decides, so hour-ending stamps and UTC agree.
    /// </summary>
    public static int LeapDay(DateTime? start) =>
        start is { } from && LeapNoon(from, from.AddDays(366)) is { } noon
            ? (int)(noon - from).TotalDays
            : UsualLeapDay;

    public List<WeatherYear> FromColumns(IReadOnlyList<Column> columns, int headerLine)
    {
        if (Anniversaries().Count >= 2 || Numbered().Count >= 2)
        {
            throw findings.Fatal(
                headerLine,
                null,
                "`years` makes each column one weather year, but the rows themselves span several years"
            );
        }

        if (columns.CountBy(column => column.Name).FirstOrDefault(each => each.Value > 1).Key is { } twice)
            throw findings.Fatal(headerLine, twice, "two weather years have this heading; give each its own");
        return
        [
            .. columns.Select(
                (column, track) =>
                {
                    var mw = steps.Mw[track];
                    bool isShort = EmptyCells.IsLeapDay(steps, track, timeline);
                    if (isShort)
                    {
                        findings.WarnOfRow(
                            headerLine,
                            column.Name,
                            "one day is empty, so this is read as a year of 365 days beside those of 366"
                        );
                    }
                    return Year(
                        column.Name,
                        isShort ? [.. mw.Where(value => !double.IsNaN(value))] : [.. mw],
                        timeline.Start
                    );
                }
            ),
        ];
    }

    public List<WeatherYear> FromRows()
    {
        var cuts = timeline.Start is null ? Numbered() : Anniversaries();
        if (cuts.Count < 2)
        {
            if (steps.Count > 366 * timeline.StepsPerDay)
            {
                double hours = steps.Count * (timeline.StepMinutes / 60.0);
                string advice = timeline.Start is null
                    ? "; if that is not meant, set `step_minutes` or add time stamps"
                    : "";
                findings.Warn(
                    0,
                    null,
                    $"the series is one study period of {hours:0.##} hours, so indices are not per year{advice}"
                );
            }
            return [Year("1", [.. steps.Mw[0]], timeline.Start)];
        }

        findings.Warn(0, null, $"the series is cut into {cuts.Count} weather years, {cuts[0].Name} to {cuts[^1].Name}");
        int used = cuts[^1].First + cuts[^1].Count;
        if (used < steps.Count)
        {
            string rest = Timeline.Describe((long)(steps.Count - used) * timeline.StepMinutes);
            findings.Warn(
                steps.Stamps[used].Line,
                null,
                $"the last {rest}, from here on, make no whole year and are left out"
            );
        }
        var mw = steps.Mw[0];
        return cuts.ConvertAll(cut =>
            Year(cut.Name, CollectionsMarshal.AsSpan(mw).Slice(cut.First, cut.Count).ToArray(), cut.Start)
        );
    }

    private static DateTime? LeapNoon(DateTime from, DateTime to) =>
        Enumerable
            .Range(from.Year, to.Year - from.Year + 1)
            .Where(DateTime.IsLeapYear)
            .Select(year => (DateTime?)new DateTime(year, 2, 29, 12, 0, 0))
            .FirstOrDefault(noon => noon >= from && noon < to);

    private WeatherYear Year(string name, double[] mw, DateTime? start) =>
        new(name, mw, mw.Length == 366 * timeline.StepsPerDay ? LeapDay(start) : UsualLeapDay);

    /// <summary>Cuts by counting steps, so it is the same whether a stamp marks the start or the end of its step.</summary>
    private List<Cut> Anniversaries()
    {
        var cuts = new List<Cut>();
        for (int first = 0; timeline.Start is { } start && start.Year + cuts.Count < 9998; )
        {
            DateTime from = start.AddYears(cuts.Count),
                to = start.AddYears(cuts.Count + 1);
            bool lacksLeapDay = LeapNoon(from, to) is { } noon && timeline.YearsWithoutLeapDay.Contains(noon.Year);
            int count = ((to - from).Days - (lacksLeapDay ? 1 : 0)) * timeline.StepsPerDay;
            if (first + count > steps.Count)
                break;

            // East of Greenwich, a calendar year stamped in UTC starts on 31 December.
            int name = timeline.HasRealYears ? from.AddHours(14).Year : cuts.Count + 1;
            cuts.Add(new Cut(name.ToString(CultureInfo.InvariantCulture), first, count, from));
            first += count;
        }
        return cuts;
    }

    private List<Cut> Numbered()
    {
        var years = timeline.NumberedYears;
        var cuts = years
            .Select(
                (year, i) =>
                    new Cut(
                        year.Year.ToString(CultureInfo.InvariantCulture),
                        year.FirstStep,
                        (i + 1 < years.Count ? years[i + 1].FirstStep : steps.Count) - year.FirstStep,
                        null
                    )
            )
            .ToList();
        bool IsYearLong(Cut cut) => cut.Count == 365 * timeline.StepsPerDay || cut.Count == 366 * timeline.StepsPerDay;
        var seen = new HashSet<string>();
        foreach (var cut in cuts)
        {
            int line = steps.Stamps[cut.First].Line;
            if (!seen.Add(cut.Name))
                throw findings.Fatal(line, null, $"the year {cut.Name} starts again here; sort the rows by year");
            if (cut.Count == cuts[0].Count || (IsYearLong(cut) && IsYearLong(cuts[0])))
                continue;

            // A single year from July to June has two unequal parts.
            if (cuts.Count == 2 && IsYearLong(cut with { Count = steps.Count }))
                return [];
            throw findings.Fatal(
                line,
                null,
                $"the year {cut.Name} has {cut.Count} steps and {cuts[0].Name} has {cuts[0].Count}, "
                    + "but weather years must be of equal length, a leap day aside"
            );
        }
        return cuts;
    }

    private sealed record Cut(string Name, int First, int Count, DateTime? Start);
}
