using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>How the ticks of undated rows run: straight through, or starting again each day, week or year.</summary>
internal sealed class TickCycle
{
    private const int HoursPerWeek = 168;
    private readonly Ticks ticks;
    private readonly int leastTick = int.MaxValue;
    private readonly bool isWeekly;

    /// <param name="steps">Oldest first.</param>
    public TickCycle(StepRows steps, Ticks ticks)
    {
        this.ticks = ticks;
        int mostTick = 0;
        foreach (var stamp in steps.Stamps)
        {
            leastTick = Math.Min(leastTick, stamp.Tick);
            mostTick = Math.Max(mostTick, stamp.Tick);
        }
        Stride = ticks == Ticks.Periods ? 1 : Spacing.UsualMove(steps, stamp => stamp.Tick);
        Length = mostTick - leastTick + Stride;
        if (ticks == Ticks.Periods)
        {
            IsDaily = Length is 24 or 48 or 96 or 288;
            isWeekly = Length == HoursPerWeek;
        }
        else
        {
            IsDaily = Length == Minutes.PerDay;
            isWeekly = Length == Minutes.PerWeek;
        }
    }

    /// <summary>The ticks from one row to the next; 0 if they never move forward.</summary>
    public long Stride { get; }

    /// <summary>The ticks that the rows span, with the last row's own stride.</summary>
    public long Length { get; }

    public bool IsDaily { get; }

    public bool MovesOn(Stamp before, Stamp stamp) => Stride != 0 && stamp.Tick - before.Tick == Stride;

    /// <summary>Whether the count starts again at this row, with nothing left out.</summary>
    public bool Wraps(Stamp before, Stamp stamp)
    {
        long move = stamp.Tick - before.Tick;
        bool passesMidnight = ticks == Ticks.Clock && move == Stride - Minutes.PerDay;
        if (passesMidnight)
            return true;
        if (IsDaily || isWeekly)
            return move == Stride - Length;
        return stamp.Tick == leastTick && stamp.Year != before.Year;
    }
}
