using System.Globalization;

namespace GenBatch.Studies.Tests.Resolving;

public class SeriesStartTests : StudyFolder
{
    [Theory]
    [InlineData("2019-01-01 00:00", "2018-07-01 00:00", "2019-01-01 00:00", "2018-07-01 00:00")]
    [InlineData("2019-01-01 00:00-08:00", "2019-01-01 00:00Z", "2019-01-01 00:00 UTC-08:00", "2019-01-01 00:00 UTC")]
    [InlineData("2019-01-01 00:00+01:00", "2019-01-01 00:00Z", "2019-01-01 00:00 UTC+01:00", "2019-01-01 00:00 UTC")]
    [InlineData("2019-01-01 00:00", "2019-01-01 02:00", "2019-01-01 00:00", "2019-01-01 02:00")]
    public void Starts_at_different_times_of_the_year_earn_a_warning(
        string load,
        string wind,
        string loadShown,
        string windShown
    )
    {
        string warning = Assert.Single(Warnings(load, wind));

        Assert.Contains($"wind.csv starts at {windShown}, but", warning);
        Assert.Contains($"load.csv starts at {loadShown}.", warning);
    }

    [Theory]
    [InlineData("2019-01-01 00:00", "2012-01-01 00:00")]
    [InlineData("2019-01-01 01:00", "2012-01-01 00:00")]
    [InlineData("2019-01-01 00:00", "2012-01-01 00:30")]
    [InlineData("2019-07-01 00:00", "2020-07-01 01:00")]
    [InlineData("2019-01-01 00:00-08:00", "2019-01-01 08:00Z")]
    [InlineData("2019-01-01 00:00+01:00", "2015-12-31 23:00Z")]
    [InlineData("2019-03-01 00:00+01:00", "2020-02-29 23:00Z")]
    [InlineData("0001-01-01 00:00+01:00", "2019-01-01 00:00+01:00")]
    public void Other_years_other_zones_and_hour_ending_stamps_are_the_same_start(string load, string wind) =>
        Assert.Empty(Warnings(load, wind));

    /// <summary>Four hours from a start such as "2019-01-01 00:00+01:00".</summary>
    private static string Table(string start)
    {
        var first = DateTime.Parse(start[..16], CultureInfo.InvariantCulture);
        string zone = start[16..];
        var rows = Enumerable
            .Range(0, 4)
            .Select(hour => $"{first.AddHours(hour):yyyy-MM-dd HH:mm}{zone},{1000 + hour}");
        return $"time,mw\n{string.Join('\n', rows)}";
    }

    private IReadOnlyList<string> Warnings(string loadStart, string windStart)
    {
        const string Yaml = """
            units: [{name: A, capacity_mw: 2000, for: 0.1}]
            load: load.csv
            profiles: [{name: wind, file: wind.csv}]
            """;
        Write("load.csv", Table(loadStart));
        Write("wind.csv", Table(windStart));
        return Read(Yaml).Warnings;
    }
}
