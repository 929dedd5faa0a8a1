using GenBatch.Engine.Demand;
using GenBatch.Engine.Results;

namespace GenBatch.Engine.Simulation;

/// <summary>What is counted for each zone: the system is zone 0, and its areas follow.</summary>
internal enum Quantity
{
    LossH,
    PeakLossD,
    UnservedMwh,
    Entries,
    LossDays,
}

/// <summary>Where each figure of a simulated year stands in a flat list.</summary>
internal readonly record struct YearLayout(int Zones, int Ties)
{
    private const int Quantities = 5;

    public int DeltaLossH => Tie(Ties);

    public int DeltaUnservedMwh => DeltaLossH + 1;

    public int Count => DeltaUnservedMwh + 1;

    public static YearLayout For(PowerSystem system) =>
        new(system.HasAreas() ? 1 + system.Areas.Count : 1, system.Ties.Count);

    public static int Of(int zone, Quantity quantity) => zone * Quantities + (int)quantity;

    public int Tie(int tie) => Zones * Quantities + tie;
}

/// <summary>Counts the losses of one simulated year, as it is followed from stretch to stretch.</summary>
internal sealed class YearTally(YearLayout layout, Period period)
{
    private readonly long[] lastLossStretch = new long[layout.Zones];
    private readonly int[] lastLossDay = new int[layout.Zones];
    private readonly uint stepsPerDay = (uint)period.StepsPerDay;
    private readonly double stepsPerH = 1 / period.StepHours;
    private int[][] dailyPeakSteps = [];
    private long stretch;

    public YearLayout Layout => layout;

    public double[] Values { get; } = new double[layout.Count];

    public RiskTally? Risk { get; set; }

    /// <summary>What this year counts for in <see cref="Risk"/>.</summary>
    public double Weight { get; set; }

    public void StartYear(Conditions conditions)
    {
        Array.Clear(Values);
        Array.Fill(lastLossDay, -1);
        dailyPeakSteps = conditions.DailyPeakSteps;
        stretch += 2;
    }

    /// <summary>Starts the next stretch of time. A zone that was not in loss in the one before enters loss anew.</summary>
    public void NextStretch() => stretch++;

    /// <summary>Notes that a zone is in loss in this stretch, without counting anything.</summary>
    public void CarryLoss(int zone) => lastLossStretch[zone] = stretch;

    public void AddLoss(int zone, int step, double hours, double mw)
    {
        int day = (int)((uint)step / stepsPerDay);
        var values = Values.AsSpan(YearLayout.Of(zone, 0));
        values[(int)Quantity.LossH] += hours;
        values[(int)Quantity.PeakLossD] += dailyPeakSteps[zone][day] == step ? hours * stepsPerH : 0;
        values[(int)Quantity.UnservedMwh] += hours * mw;
        values[(int)Quantity.Entries] += lastLossStretch[zone] == stretch - 1 ? 0 : 1;
        values[(int)Quantity.LossDays] += lastLossDay[zone] == day ? 0 : 1;
        (lastLossStretch[zone], lastLossDay[zone]) = (stretch, day);
        if (zone == 0)
            Risk?.Add(step, Weight * hours, Weight * hours * mw);
    }
}
