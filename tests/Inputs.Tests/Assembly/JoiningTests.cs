namespace GenBatch.Inputs.Tests;

public class JoiningTests : SeriesFiles
{
    private const string Header = "time,load";
    private const string Plain = "yyyy-MM-dd HH:mm";

    [Fact]
    public void Files_are_joined_by_time_and_their_order_earns_no_warning()
    {
        var rows = BerlinRows(new DateTime(2023, 1, 31, 20, 0, 0), 9, 60, "dd/MM/yyyy HH:mm");
        Write("2023/c.csv", [Header, .. rows[..3]]);
        Write("2023/a.csv", [Header, .. rows[3..6]]);
        Write("2022/b.csv", [Header, .. rows[6..]]);
        Write("2022/~$b.csv", "a lock file");

        Assert.Equal(Reading.Ramp(9), Mw("20*/*.csv"));
        Assert.Empty(Warnings);
        Assert.Equal(Reading.Ramp(9), Mw("2022/b.csv", null, "2023/a.csv", "2023/c.csv"));
    }

    [Fact]
    public void An_overlap_is_dropped_if_it_agrees_and_placed_in_both_files_if_not()
    {
        var rows = BerlinRows(new DateTime(2023, 1, 1), 6, 60, Plain);
        Write("a.csv", [Header, .. rows[..4]]);
        Write("b.csv", [Header, .. rows[2..]]);
        Assert.Equal(Reading.Ramp(6), Mw("*.csv"));
        Assert.Contains("2 steps are left out", Warnings);

        Write("b.csv", [Header, rows[3] + "9", .. rows[4..]]);
        Assert.Null(Read("*.csv"));
        Assert.Matches("b.csv, line 2.* repeats line 5 of .*a.csv", Errors);
        Assert.Equal(10039, Mw("*.csv", new TimeOptions { Repeats = RepeatRule.Last })[3]);
    }

    [Fact]
    public void What_is_true_of_every_file_earns_one_warning()
    {
        foreach (var (day, rows) in BerlinRows(new DateTime(2023, 1, 1), 30 * 24, 60, Plain).Chunk(24).Index())
            Write($"{day}.csv", ["Our load", Header, .. rows]);

        Assert.Equal(Reading.Ramp(30 * 24), Mw("*.csv"));
        Assert.Contains("and 29 more like it", Assert.Single(Problems.Warnings).Message);
    }

    [Fact]
    public void Undated_files_go_by_the_numbers_in_their_names_and_whole_years_are_weather_years()
    {
        Write("part10.csv", "load", "3", "4");
        Write("part9.csv", "load", "1", "2");
        Assert.Equal([1, 2, 3, 4], Mw("part*.csv"));
        Assert.Contains("part9, part10", Warnings);

        foreach (string year in new[] { "y1999", "y1998" })
            Write($"{year}.csv", ["load", .. Enumerable.Repeat("5", 8760)]);
        Assert.Equal(["y1998", "y1999"], Read("y*.csv").Series.Years.Select(year => year.Name));
    }

    [Theory]
    [InlineData("time,Load (MWh)", "2023-01-01 02:00,1", "only one of them gives energy")]
    [InlineData("time (UTC),load", "2023-01-01 02:00,1", "in different ways")]
    [InlineData(Header, "2023-01-01 05:00,1", "there is a gap of 3 hours")]
    public void Files_that_do_not_fit_are_refused(string header, string row, string error)
    {
        Write("a.csv", Header, "2023-01-01 00:00,1", "2023-01-01 01:00,1");
        Write("b.csv", header, row, row.Replace(":00,", ":00,2").Replace("02:", "03:").Replace("05:", "06:"));

        Assert.Null(Read("*.csv"));
        Assert.Contains(error, Errors);
    }

    [Fact]
    public void A_pattern_must_match_and_no_file_may_come_twice()
    {
        Write("a.csv", Header, "2023-01-01 00:00,1");
        Assert.Null(Read("b*.csv"));
        Assert.Contains("no file matches", Errors);
        Assert.Null(Read("*.csv", null, "a.csv"));
        Assert.Contains("more than once", Errors);
    }

    /// <summary>The loads lie on a straight line, so interpolation gives back just what was lost.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Rows_that_are_split_shuffled_and_holed_around_a_clock_change_read_as_the_clean_series(int seed)
    {
        var random = new Random(seed);
        string[] formats = [Plain, "dd.MM.yyyy HH:mm", "M/d/yyyy h:mm tt", "yyyy-MM-dd'T'HH:mmzzz"];
        for (int round = 0; round < 50; round++)
        {
            int stepMinutes = random.GetItems([15, 30, 60], 1)[0];
            var start =
                random.Next(2) == 0 ? new DateTime(2023, 3, 24, 23, 0, 0) : new DateTime(2023, 10, 27, 22, 0, 0);
            int steps = 3 * 24 * 60 / stepMinutes;
            var rows = BerlinRows(start, steps, stepMinutes, formats[random.Next(formats.Length)]);
            int lost = random.Next(1, steps / 4);
            rows[lost] = rows[lost].Split(',')[0] + ",n.d.";
            rows.RemoveAt(random.Next(3 * steps / 4, steps - 1));

            // Nothing but their order tells apart the two rows of a repeated time, so those stay together.
            var times = rows.GroupBy(row => row.Split(',')[0]).ToArray();
            random.Shuffle(times);
            foreach (var (part, some) in times.Chunk(random.Next(20, steps)).Index())
                Write($"{round}/{part}.csv", [Header, .. some.SelectMany(time => time)]);

            var zone = random.Next(2) == 0 ? Zone.Named("Europe/Berlin") : null;
            if (Read($"{round}/*.csv", new TimeOptions { Interpolates = true, Zone = zone }) is { } read)
                Assert.Equal(Reading.Ramp(steps), read.Series.Years[0].Mw.ToArray());
            else
                Assert.Fail($"round {round}: {Errors}");
            Assert.Contains("2 missing values", Warnings);
        }
    }
}
