using System.Globalization;
using System.Text.RegularExpressions;
using GenBatch.Engine;

namespace GenBatch.Studies.Tests.Resolving;

public class PairingTests : StudyFolder
{
    private const string Units = "units: [{name: A, capacity_mw: 2000000, for: 0.1}]\n";
    private const string Both = Units + "load:\n  file: load.csv\nprofiles:\n- name: pv\n  file: pv.csv\n";
    private const string ByCalendar = "align: calendar\n";

    [Theory]
    [InlineData("mw: [1, 3, 5, 9], step_minutes: 30", 60, "2 7")]
    [InlineData("mw: [1, 3]", 30, "1 1 3 3")]
    [InlineData("mw: [3, 6, 9], step_minutes: 40", 60, "4 8")]
    [InlineData("values: [1, 2]", 15, "1 2")]
    [InlineData("mw: [1, 2, 3, 4], shift_h: 1", 60, "4 1 2 3")]
    [InlineData("mw: [1, 2, 3, 4], shift_h: -5", 60, "2 3 4 1")]
    [InlineData("mw: [1, 2], shift_h: 0.5", 30, "2 1 1 2")]
    [InlineData("mw: [1, 3, 5, 9], step_minutes: 30, shift_h: 0.5", 60, "5 4")]
    public void A_series_is_shifted_and_brought_to_the_common_step(string keys, int stepMinutes, string expected)
    {
        var series = OnlyAreaOf(Read($"{Units}load: {{{keys}}}\nstep_minutes: {stepMinutes}").PointAt(0)).Load.Series;

        Assert.Equal(stepMinutes, series.StepMinutes);
        Assert.Equal(expected, string.Join(' ', series.Years[0].Mw.ToArray()));
    }

    [Theory]
    [InlineData("load: {mw: [1, 2], shift_h: 0.5}", "whole steps")]
    [InlineData("load: {mw: [1, 2]}\nstep_minutes: 7", "must divide a day")]
    [InlineData("load: {mw: [1, 2]}\nstep_minutes: 180", "0 steps")]
    [InlineData("load: {mw: [1, 2]}\nsweep: {step_minutes: [30]}", "same for every case")]
    [InlineData("load: {mw: [1, 2]}\nsweep: {load.shift_h: {from: 0, to: 1, step: 1}}", "list them")]
    [InlineData("load: {file: a.csv, time_zone: Europe/Berln}", "did you mean Europe/Berlin?")]
    [InlineData("load: {file: a.csv, encoding: klingon}", "code page")]
    [InlineData("load: {file: a.csv, max_gap_h: 9}", "needs missing: interpolate")]
    [InlineData("load: {file: a.csv, from: 2024-02-01, to: 2024-01-31}", "before")]
    [InlineData("load: {file: a.csv, where: {a: {above: 3}}}", "not, from, to")]
    public void A_key_that_cannot_work_is_refused(string lines, string error) =>
        Assert.Contains(error, Assert.Single(Errors(Units + lines)));

    [Fact]
    public void A_built_in_load_takes_the_common_step_and_a_shift_can_be_swept()
    {
        Assert.Equal(
            2 * 8736,
            OnlyAreaOf(Read("system: rts79\nstep_minutes: 30").PointAt(0)).Load.Series.Years[0].Mw.Length
        );
        var swept = Read($"{Units}load: {{mw: [1, 2, 3]}}\nsweep: {{load.shift_h: [0, 1, 2]}}");
        Assert.Equal([1, 3, 2], PointsOf(swept).Select(point => OnlyAreaOf(point).Load.Series.Years[0].Mw.Span[0]));
    }

    /// <summary>Each value spells its own month, day and hour, so two series in step are equal.</summary>
    [Theory]
    [InlineData("2022-07-01", 8760, "2019-01-01", 8760)]
    [InlineData("2023-07-01", 8784, "2020-01-01", 8784)]
    [InlineData("2022-07-01", 8760, "2020-01-01", 8784)]
    [InlineData("2022-01-01", 8760, "2019-10-01", 8784)]
    [InlineData("2022-12-30", 96, "2019-01-01", 8760)]
    [InlineData("2024-02-27", 96, "2020-01-01", 8784)]
    [InlineData("2023-02-27", 96, "2020-01-01", 8784)]
    [InlineData("2023-06-05", 48, "2018-06-01", 240)]
    [InlineData("2021-03-01", 8760, "2020-01-01", 12000)]
    [InlineData("2020-01-01", 8784 + 8760, "2018-07-01", 8760 + 8784)]
    public void The_calendar_pairs_each_step_with_its_own_month_day_and_hour(
        string load,
        int loadHours,
        string pv,
        int pvHours
    )
    {
        Write("load.csv", Table(load, loadHours, Spelt));
        Write("pv.csv", Table(pv, pvHours, Spelt));
        var area = OnlyAreaOf(Read(Both + ByCalendar).PointAt(0));

        foreach (var (wanted, paired) in area.Load.Series.Years.Zip(area.Profiles[0].Series.Years))
        {
            // The engine drops or repeats a leap day that only one has, and must be told where it is.
            bool areEqual = wanted.Mw.Length == paired.Mw.Length;
            Assert.Equal(
                areEqual ? wanted.Mw.ToArray() : WithoutLeapDay(wanted),
                areEqual ? paired.Mw.ToArray() : WithoutLeapDay(paired)
            );
        }
    }

    [Theory]
    [InlineData("", "", "", 70100)]
    [InlineData("time_zone: UTC-05:00", "time_zone: UTC", "2019-01-01", 70105)]
    [InlineData("time_zone: UTC+09:00", "time_zone: UTC", "", 63015)]
    public void The_calendar_is_that_of_the_loads_zone(string loadZone, string pvZone, string pvStart, double first)
    {
        Write("load.csv", Table("2022-07-01", 8760, Spelt));
        Write("pv.csv", pvStart == "" ? Undated() : Table(pvStart, 8760, Spelt));
        var study = Read(Both.Replace("load.csv", $"load.csv\n  {loadZone}") + $"  {pvZone}\n{ByCalendar}");

        Assert.Equal(first, ProfileOf(study)[0]);
        Assert.Empty(WarningsOf(study));
    }

    [Theory]
    [InlineData(":00,", 123123)]
    [InlineData(":00+01:00,", 10100)]
    public void A_first_stamp_of_one_oclock_ends_an_hour_unless_it_is_midnight_in_utc(string ending, double first)
    {
        Write("load.csv", Table("2023-01-01 01:00", 48, Spelt).Replace(":00,", ending));
        Write("pv.csv", Undated());
        var study = Read(
            Both.Replace("load.csv", "load.csv\n  time_zone: Europe/Berlin") + $"  time_zone: UTC\n{ByCalendar}"
        );

        Assert.Equal(first, ProfileOf(study)[0]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("time_zone: Europe/Berlin")]
    public void A_load_that_starts_in_summer_time_meets_an_undated_year_that_keeps_januarys_clock(string zone)
    {
        var lines = Table("2022-07-01", 8760, Spelt).Split('\n').ToList();
        lines.RemoveAll(line => line.StartsWith("2023-03-26 02", StringComparison.Ordinal));
        int autumn = lines.FindIndex(line => line.StartsWith("2022-10-30 02", StringComparison.Ordinal));
        lines.Insert(autumn, lines[autumn]);
        Write("load.csv", string.Join('\n', lines));
        Write("pv.csv", Undated());
        double[] pv = ProfileOf(Read(Both.Replace("load.csv", $"load.csv\n  {zone}") + ByCalendar));

        Assert.Equal(
            10112,
            pv[lines.FindIndex(line => line.StartsWith("2023-01-01 12", StringComparison.Ordinal)) - 1]
        );
    }

    [Fact]
    public void The_advice_on_an_undated_year_beside_july_works_and_survives_storage_and_export()
    {
        Write("load.csv", Table("2022-07-01", 8760, Spelt));
        Write("pv.csv", Undated());
        var study = Read(Both + Offered(Read(Both), "at the top level"));

        Assert.Empty(WarningsOf(study));
        Assert.Equal(70100, ProfileOf(study)[0]);
        Assert.Equal(ProfileOf(study), ProfileOf(Study.Reopen(study.ToDocument())));
        string exported = StudyExport.Write(study, Path.Combine(Folder, "out"), "1");
        Assert.Equal(ProfileOf(study), ProfileOf(Study.Read(exported, TestContext.Current.CancellationToken)));
    }

    [Theory]
    [InlineData(-7)]
    [InlineData(1)]
    [InlineData(13)]
    public void The_advice_on_a_column_of_local_time_works(int aheadH)
    {
        Write("load.csv", Table("2023-06-05", 48, _ => 1e6));
        var rows = Hours("2023-06-05", 48)
            .Select(time =>
                $"{time:yyyy-MM-dd HH:mm},{time.AddHours(aheadH):yyyy-MM-dd HH:mm},{time.AddHours(aheadH).Hour + 100}"
            );
        Write("pv.csv", string.Join('\n', rows.Prepend("time,local_time,mw")));
        var study = Read($"{Both}  {Offered(Read(Both), "beside `file`")}");

        Assert.Empty(study.Warnings);
        Assert.Equal(Enumerable.Range(100, 24).Select(hour => (double)hour), ProfileOf(study)[..24]);
    }

    [Fact]
    public void The_advice_on_sunshine_at_midnight_works()
    {
        Write("load.csv", Table("2023-06-05", 48, _ => 1e6));
        Write("pv.csv", Table("2023-06-05", 48, time => (time.Hour + 15) % 24 is >= 7 and < 18 ? 300 : 0));
        var study = Read($"{Both}  {Offered(Read(Both), "beside `file`")}");

        Assert.Empty(study.Warnings);
        Assert.Equal(7, Array.IndexOf(ProfileOf(study), 300));
    }

    [Fact]
    public void Utc_beside_no_zone_earns_a_warning_until_the_zone_is_given()
    {
        Write("load.csv", Table("2023-06-05", 48, _ => 1e6));
        Write("pv.csv", Table("2023-06-05", 48, _ => 300).Replace(":00,", ":00Z,"));

        Assert.Empty(Read(Both.Replace("load.csv", $"load.csv\n  {Offered(Read(Both), "beside `file`")}")).Warnings);
    }

    [Theory]
    [InlineData(0, 30, 48)]
    [InlineData(24, 60, 72)]
    public void The_advice_on_series_of_unequal_steps_or_lengths_works(int hoursEarly, int stepMinutes, int pvSteps)
    {
        var start = new DateTime(2023, 6, 5).AddHours(-hoursEarly);
        var rows = Enumerable
            .Range(0, pvSteps)
            .Select(step => $"{start.AddMinutes(step * stepMinutes):yyyy-MM-dd HH:mm},300");
        Write("load.csv", Table("2023-06-05", 24, _ => 1e6));
        Write("pv.csv", string.Join('\n', rows.Prepend("time,mw")));

        Assert.Equal(24, ProfileOf(Read(Both + Assert.Single(Errors(Both)).Split('`')[1])).Length);
    }

    [Fact]
    public void A_series_that_lacks_a_time_of_the_load_is_refused()
    {
        Write("load.csv", Table("2023-06-05", 48, Spelt));
        Write("pv.csv", Table("2023-06-06", 48, Spelt));

        Assert.Contains("no value for 5 Jun 00:00", Assert.Single(Errors(Both + ByCalendar)));
    }

    [Fact]
    public void Weather_takes_a_scale_and_the_keys_of_a_file_and_keeps_its_dates()
    {
        Write("air.csv", "time,tenths\n2023-07-01 01:00,200\n2023-07-01 00:00,100\n2023-07-01 03:00,400");
        const string Yaml = """
            weather: [{name: air, file: air.csv, scale: 0.1, missing: interpolate}]
            load: {of: air, points: [[0, 0], [100, 1000]]}
            """;
        var load = OnlyAreaOf(Read(Units + Yaml).PointAt(0)).Load;

        Assert.Equal([100, 200, 300, 400], load.Series.Years[0].Mw.ToArray().Select(mw => Math.Round(mw, 9)));
        Assert.Equal(new DateTime(2023, 7, 1), load.Start);
    }

    private static double Spelt(DateTime time) => 10_000 * time.Month + 100 * time.Day + time.Hour;

    private static IEnumerable<DateTime> Hours(string start, int hours) =>
        Enumerable.Range(0, hours).Select(hour => DateTime.Parse(start, CultureInfo.InvariantCulture).AddHours(hour));

    private static string Table(string start, int hours, Func<DateTime, double> mw) =>
        string.Join('\n', Hours(start, hours).Select(time => $"{time:yyyy-MM-dd HH:mm},{mw(time)}").Prepend("time,mw"));

    private static string Undated() => "mw\n" + string.Join('\n', Hours("2019-01-01", 8760).Select(Spelt));

    private static double[] WithoutLeapDay(WeatherYear year) =>
        [.. year.Mw.ToArray().Where((_, hour) => year.Mw.Length == 8760 || hour / 24 != year.LeapDay)];

    private static double[] ProfileOf(Study study) =>
        OnlyAreaOf(study.PointAt(0)).Profiles[0].Series.Years[0].Mw.ToArray();

    /// <summary>The size of these loads beside their fleet is of no interest.</summary>
    private static IEnumerable<string> WarningsOf(Study study) =>
        study.Warnings.Where(warning => warning.Contains(".csv", StringComparison.Ordinal));

    private static string Offered(Study study, string place) =>
        Regex.Match(Assert.Single(WarningsOf(study)), $"{place}, add `([^`]+)`").Groups[1].Value;
}
