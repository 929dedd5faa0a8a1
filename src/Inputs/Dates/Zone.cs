using GenBatch.Inputs.Dates;
using NodaTime;
using NodaTime.Text;

namespace GenBatch.Inputs;

/// <summary>
/// A time zone. Its rules come from the copy of the IANA database in Noda Time, so they are the same on every machine.
/// Times are in minutes from the start of the calendar.
/// </summary>
public sealed class Zone
{
    private const long MinutesTo1970 = 719_162L * Minutes.PerDay;

    private readonly DateTimeZone rules;

    private Zone(DateTimeZone rules, string name)
    {
        this.rules = rules;
        Name = name;
    }

    public static IEnumerable<string> Names => DateTimeZoneProviders.Tzdb.Ids;

    public string Name { get; }

    /// <summary>The zone that "Europe/Berlin", "UTC" or "UTC-05:00" names, in any letter case; else null.</summary>
    public static Zone? Named(string name)
    {
        name = name.Trim().ToUpperInvariant();
        if (FixedOffset(name) is { } offset)
            return new Zone(DateTimeZone.ForOffset(offset), Minutes.AsZone(offset.Seconds / 60));
        string spelt = name.Replace(' ', '_');
        string? id = Names.FirstOrDefault(id => id.Equals(spelt, StringComparison.OrdinalIgnoreCase));
        return id is null ? null : new Zone(DateTimeZoneProviders.Tzdb[id], id);
    }

    /// <summary>How far clocks are ahead of UTC when they show this time, in minutes.</summary>
    public int OffsetOn(DateTime wallClock)
    {
        long wallMinutes = wallClock.Ticks / TimeSpan.TicksPerMinute;
        return OffsetAt(wallMinutes - OffsetAt(wallMinutes));
    }

    /// <summary>How far clocks are ahead of UTC at an instant, in minutes.</summary>
    internal int OffsetAt(long utcMinutes) =>
        rules.GetUtcOffset(Instant.FromUnixTimeSeconds(60 * (utcMinutes - MinutesTo1970))).Seconds / 60;

    private static Offset? FixedOffset(string name)
    {
        string signed = (name is ['U', 'T', 'C', ..] or ['G', 'M', 'T', ..] ? name[3..] : name).Replace(" ", "");
        if (signed.Length == 0)
            return name.Length == 0 ? null : Offset.Zero;
        string[] forms = ["+H:mm", "+HHmm", "+H"];
        var attempts = forms.Select(form => OffsetPattern.CreateWithInvariantCulture(form).Parse(signed));
        return attempts.FirstOrDefault(attempt => attempt.Success)?.Value;
    }
}
