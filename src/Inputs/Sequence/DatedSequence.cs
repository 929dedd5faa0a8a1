using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>
/// Puts dated rows oldest first, keeps those that are wanted, finds their step, and has <see cref="DatedMoves"/> check
/// every move.
/// </summary>
internal sealed class DatedSequence(
    StepRows steps,
    TimeColumns time,
    Ticks ticks,
    SequenceRules rules,
    Findings findings
)
{
    /// <summary>More than the ticks of any day, so that the date decides the order before the tick does.</summary>
    private const long TicksPerDate = 100_000;

    private bool IsNumbered => ticks != Ticks.Clock;

    private bool IsLocalTime => !time.IsUtc && !steps.Stamps[0].HasOffset;

    /// <summary>With no real years, nothing says on which days the clocks change.</summary>
    private Zone? Zone => time.HasYears ? rules.Options.Zone : null;

    public Timeline Check()
    {
        WrittenOffsets.Settle(steps.Stamps, time.Name, findings);
        if (Spacing.IsNewestFirst(steps, stamp => stamp.Date.DayNumber * TicksPerDate + stamp.Tick))
            PutOldestFirst();
        int numberedMinutes = DayPeriods.ToMinutes(steps.Stamps, ticks, time.PeriodMinutes ?? rules.StepMinutes);
        TimeOrder.SortDated(steps, IsLocalTime && time.HasYears, time.Name, findings);

        // A stamp at the middle or the end of a day's first step shows that all the stamps are so placed.
        long firstStepMinutes = ShownStep(numberedMinutes);
        int firstTick = steps.Stamps[0].Tick;
        long latest = Math.Max(firstStepMinutes, rules.StepMinutes ?? Spacing.OpeningMove(steps));
        int lateMinutes = firstTick <= latest ? firstTick : 0;
        bool isUtcMidnight = steps.Stamps[0].HasOffset && firstTick == steps.Stamps[0].OffsetMinutes;
        if (Zone is not null && !IsLocalTime)
            ZoneOffsets.ShowInZone(steps.Stamps, Zone);
        if (rules.Options.HasWindow)
            new Window(rules.Options, lateMinutes, findings).Apply(steps, firstStepMinutes);
        if (ticks == Ticks.Clock && rules.StepMinutes is null)
            new MixedSteps(steps, rules, findings).Settle(lateMinutes, time.Name);

        int stepMinutes = FindStep(ShownStep(numberedMinutes));
        var moves = CheckMoves(stepMinutes);
        var first = steps.Stamps[0];

        // A few rows under one date, with no time, may be any part of that day.
        bool isHourAssumed = ticks == Ticks.None && stepMinutes == Minutes.PerHour && first.IsSameDay(steps.Stamps[^1]);
        return new Timeline(stepMinutes, first.WallTime)
        {
            HasRealYears = time.HasYears,
            YearsWithoutLeapDay = moves.YearsWithoutLeapDay,
            StartOffsetMinutes = OffsetOf(first),
            LateMinutes = Math.Min(lateMinutes, stepMinutes),
            StartsAtUtcMidnight = isUtcMidnight,
            IsStepShown = !isHourAssumed,
        };
    }

    private DatedMoves CheckMoves(int stepMinutes)
    {
        // Clock changes are looked for only in local time, in real years, and in steps that divide the hour.
        bool hasClockChanges = IsLocalTime && time.HasYears && Minutes.PerHour % stepMinutes == 0;
        if (hasClockChanges && Zone is not null)
        {
            new ZoneOffsets(steps, Zone, stepMinutes, IsNumbered).Add(
                dropsSkipped: rules.Options.Interpolates,
                time.Name,
                findings
            );
        }
        else if (hasClockChanges)
        {
            EmptySpringHours.Remove(steps, stepMinutes, IsNumbered, findings);
            TimeOrder.SeparateAutumnHours(steps, stepMinutes);
        }
        var moves = new DatedMoves(steps, time, stepMinutes, rules, findings)
        {
            IsNumbered = IsNumbered,
            MayChangeClocks = hasClockChanges && Zone is null,
        };
        moves.Check();
        return moves;
    }

    private int? OffsetOf(Stamp stamp)
    {
        if (stamp.HasOffset)
            return stamp.OffsetMinutes;
        return time.IsUtc ? 0 : rules.Options.Zone?.OffsetOn(stamp.WallTime);
    }

    private void PutOldestFirst()
    {
        var first = steps.Stamps[0];
        if (ticks == Ticks.None && first.IsSameDay(steps.Stamps[1]))
        {
            string message = "the days run newest first, and nothing shows which way their rows run; add the hour";
            throw findings.Fatal(first.Line, time.Name, message);
        }
        steps.Reverse();
    }

    /// <param name="numberedMinutes">The step that the numbering of periods implies, or 0.</param>
    private long ShownStep(int numberedMinutes) =>
        numberedMinutes > 0 ? numberedMinutes : Spacing.UsualMove(steps, stamp => stamp.TotalMinutes);

    private int FindStep(long shownMinutes)
    {
        if (rules.StepMinutes is { } given && shownMinutes > 0 && given > shownMinutes && given % shownMinutes == 0)
        {
            if (EmptyRowsBetween.AreAllEmpty(steps, given))
            {
                EmptyRowsBetween.Remove(steps, given, findings);
                return given;
            }
        }
        int secondLine = steps.Stamps[Math.Min(1, steps.Count - 1)].Line;
        return Spacing.SettleStep(shownMinutes, rules.StepMinutes, findings.At(secondLine, time.Name), findings);
    }
}
