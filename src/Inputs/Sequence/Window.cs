using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>Keeps the rows between <c>from</c> and <c>to</c>, by the clock of the stamps.</summary>
/// <param name="lateMinutes">How long after its step begins each stamp is. A day's last may be the next 00:00.</param>
internal sealed class Window(TimeOptions options, int lateMinutes, Findings findings)
{
    /// <param name="steps">Oldest first.</param>
    /// <param name="stepMinutes">As far as it is known; else 0.</param>
    public void Apply(StepRows steps, long stepMinutes)
    {
        var first = steps.Stamps[0];
        var last = steps.Stamps[^1];
        string span =
            $"the stamps run from {StampWords.Of(first.WallTime, true)} to {StampWords.Of(last.WallTime, true)}";
        int removed = steps.Remove(step => IsEarly(steps.Stamps[step]) || IsLate(steps.Stamps[step]));
        if (steps.Count == 0)
            throw findings.Fatal(0, $"no row is within `from` and `to`; {span}");
        findings.Count("outside", findings.At(0), removed, rows =>
            $"{Findings.Counted(rows, "step is", "steps are")} left out by `from` or `to`"
        );

        bool startsLate = options.From is not null && !IsEarly(first.Plus(-stepMinutes));
        bool endsEarly = options.To is not null && !IsLate(last.Plus(stepMinutes));
        if (stepMinutes > 0 && (startsLate || endsEarly))
            findings.Warn(0, $"the series is shorter than `from` and `to` ask for: {span}");
    }

    private bool IsEarly(Stamp stamp) => options.From is { } from && TimeOf(stamp, from) < from.At;

    private bool IsLate(Stamp stamp) => options.To is { } to && TimeOf(stamp, to) > to.At;

    /// <summary>The stamp itself or, to compare with a date, the day on which its step begins.</summary>
    private DateTime TimeOf(Stamp stamp, TimeBound bound)
    {
        if (!bound.IsWholeDay)
            return stamp.WallTime;
        int days = stamp.Tick < lateMinutes && stamp.Date > DateOnly.MinValue ? -1 : 0;
        return stamp.Date.AddDays(days).ToDateTime(TimeOnly.MinValue);
    }
}
