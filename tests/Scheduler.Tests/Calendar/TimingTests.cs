using System.Globalization;
using GenBatch.Contracts;
using GenBatch.Scheduler.Calendar;
using Microsoft.Extensions.Time.Testing;

namespace GenBatch.Scheduler.Tests.Calendar;

/// <summary>
/// In Zurich, the clocks go from 02:00 to 03:00 on 30 March 2031, and from 03:00 back to 02:00 on 26 October.
/// </summary>
public sealed class TimingTests
{
    [Theory]
    [InlineData("2031-01-10T12:00Z", "22:00", "2031-01-10T21:00Z")]
    [InlineData("2031-01-10T21:30Z", "22:00", "2031-01-11T21:00Z")]
    [InlineData("2031-03-29T21:30Z", "22:00", "2031-03-30T20:00Z")]
    [InlineData("2031-01-10T12:00Z", "2031-07-01 22:00", "2031-07-01T20:00Z")]
    [InlineData("2031-01-10T12:00Z", "2031-07-01T22:00:05.25Z", "2031-07-01T22:00:05Z")]
    [InlineData("2031-01-10T12:00Z", "2031-07-01T22:00-05:00", "2031-07-02T03:00Z")]
    [InlineData("2031-01-10T12:00Z", "2031-03-30T02:30", "2031-03-30T01:00Z")]
    [InlineData("2031-01-10T12:00Z", "2031-10-26T02:30", "2031-10-26T00:30Z")]
    public void A_start_is_read_on_the_wall_clock_of_its_zone(string now, string at, string expected) =>
        Assert.Equal(Time(expected), Parse(now, at: at).StartsAt);

    [Theory]
    [InlineData("2031-03-28T12:00Z", "2031-03-29T01:30Z", "2031-03-30T01:00Z", "2031-03-31T00:30Z")]
    [InlineData("2031-10-24T12:00Z", "2031-10-25T00:30Z", "2031-10-26T00:30Z", "2031-10-27T01:30Z")]
    public void A_nightly_start_in_the_hour_that_is_skipped_or_repeated_comes_once_each_night(
        string now,
        string first,
        string second,
        string third
    )
    {
        var timing = Parse(now, cron: "30 2 * * *");

        Assert.Equal(Time(first), timing.StartsAt);
        Assert.Equal(Time(second), timing.NextAfter(Time(first)));
        Assert.Equal(Time(third), timing.NextAfter(Time(second)));
    }

    [Fact]
    public void Weekdays_are_numbered_as_in_unix_cron() =>
        Assert.Equal(DayOfWeek.Monday, Parse("2031-01-11T12:00Z", cron: "0 12 * * 1-5").StartsAt.Value.DayOfWeek);

    [Theory]
    [InlineData("2031-01-10T12:00Z", "20:00-06:00", 10)]
    [InlineData("2031-03-29T12:00Z", "20:00-06:00", 9)]
    [InlineData("2031-10-25T12:00Z", "20:00-06:00", 11)]
    [InlineData("2031-01-10T12:00Z", "18:30-24:00", 5.5)]
    [InlineData("2031-03-29T12:00Z", "02:30-04:00", 1)]
    public void A_window_is_open_for_as_long_as_the_wall_clock_says(string from, string window, double hours)
    {
        var timing = Parse(from, window: window);

        var minutes = Enumerable.Range(0, 24 * 60).Select(minute => Time(from).AddMinutes(minute));
        Assert.Equal(hours * 60, minutes.Count(timing.IsOpen));
    }

    [Theory]
    [InlineData("tonight", null, null, "not a time")]
    [InlineData("2030-01-01T22:00", null, null, "in the past")]
    [InlineData("22:00", "0 22 * * *", null, "not both")]
    [InlineData(null, "nightly", null, "not a cron expression")]
    [InlineData(null, "", null, "not a cron expression")]
    [InlineData(null, "0 25 * * *", null, "not a cron expression")]
    [InlineData(null, "0 0 30 2 *", null, "no time to come")]
    [InlineData(null, null, "20-06", "not a window")]
    [InlineData(null, null, "20:00-20:00", "closes as it opens")]
    public void A_time_that_cannot_be_kept_is_refused_with_the_reason(
        string? at,
        string? cron,
        string? window,
        string words
    )
    {
        var refusal = Assert.Throws<SettingException>(() => Parse("2031-01-10T12:00Z", at, cron, window));

        Assert.Contains(words, refusal.Message);
    }

    [Theory]
    [InlineData("Mars/Olympus")]
    [InlineData("../zoneinfo/UTC")]
    [InlineData("")]
    public void An_unknown_zone_is_refused(string zone) =>
        Assert.Throws<SettingException>(() => Timing.Parse(null, null, null, zone, TimeProvider.System));

    private static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

    private static Timing Parse(string now, string at = null, string cron = null, string window = null) =>
        Timing.Parse(at, cron, window, "Europe/Zurich", new FakeTimeProvider(Time(now)));
}
