using System.Globalization;
using GenBatch.Engine;

namespace GenBatch.Reporting.Charts;

/// <summary>
/// Names the weeks and hours of a risk map: by date and clock if the load is dated, and otherwise by number.
/// </summary>
/// <param name="Start">When the first step begins; null if the load has no dates.</param>
internal sealed record RiskCalendar(DateTime? Start)
{
    public string WeekTitle => Start is null ? "Week" : "Week from";

    public string Note =>
        Start is null
            ? "Weeks and hours are counted from the first step of the load."
            : "Dates and hours are those of the load's first weather year, with no change for summer time.";

    public static RiskCalendar Of(PowerSystem system) => new(system.Areas.Min(area => area.Load?.Start));

    /// <summary>"51", or "17 Dec". Weeks are counted from 0.</summary>
    public string Week(int week) =>
        Start?.AddDays(7 * week).ToString("d MMM", CultureInfo.InvariantCulture) ?? $"{week + 1}";

    /// <summary>"week 51", or "the week from 17 Dec".</summary>
    public string WeekInProse(int week) => Start is null ? $"week {Week(week)}" : $"the week from {Week(week)}";

    /// <summary>"17:00", for an hour that is counted from the time of day at which the period starts.</summary>
    public string Clock(int hour) => $"{((Start?.Hour ?? 0) + hour) % 24:00}:{Start?.Minute ?? 0:00}";

    /// <summary>"17:00–18:00".</summary>
    public string Hour(int hour) => $"{Clock(hour)}–{(Clock(hour + 1) == "00:00" ? "24:00" : Clock(hour + 1))}";
}
