using GenBatch.Engine.Demand;
using GenBatch.Engine.Results;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Counts the losses of one simulated year. The year comes as numbered stretches of time in which nothing changes, and
/// a loss is a new event unless its zone was in loss in the stretch before.
/// </summary>
internal sealed class YearTally(YearLayout layout, Period period)
{
    private readonly long[] lastLossStretch = new long[layout.Zones];
    private readonly int[] lastLossDay = new int[layout.Zones];
    private readonly uint stepsPerDay = (uint)period.StepsPerDay;
    private readonly double stepsPerH = 1 / period.StepHours;
    private int[][] dailyPeakSteps = [];
    private long stretch;

    /// <summary>The year's figures, laid out by <see cref="YearLayout"/>.</summary>
    public double[] Values { get; } = new double[layout.Count];

    /// <summary>Where the system's losses are added by time of day, if a risk map is wanted.</summary>
    public RiskTally? Risk { get; set; }

    /// <summary>What this year counts for in <see cref="Risk"/>.</summary>
    public double Weight { get; set; }

    /// <param name="peakSteps">By zone and day, the step with the highest net load.</param>
    public void StartYear(int[][] peakSteps)
    {
        Array.Clear(Values);
        Array.Fill(lastLossDay, -1);
        dailyPeakSteps = peakSteps;
        // The gap keeps a loss at the end of the last year from running on into this one.
        stretch += 2;
    }

    public void NextStretch() => stretch++;

    /// <summary>Notes that a zone is in loss in this stretch, without counting anything.</summary>
    public void CarryLoss(int zone) => lastLossStretch[zone] = stretch;

    public void AddLoss(int zone, int step, double hours, double mw)
    {
        int day = (int)((uint)step / stepsPerDay);
        var values = Values.AsSpan(YearLayout.Of(zone, LossMeasure.LossH));
        values[(int)LossMeasure.LossH] += hours;
        values[(int)LossMeasure.UnservedMwh] += hours * mw;
        if (dailyPeakSteps[zone][day] == step)
            values[(int)LossMeasure.PeakLossD] += hours * stepsPerH;
        if (lastLossStretch[zone] != stretch - 1)
            values[(int)LossMeasure.Entries]++;
        if (lastLossDay[zone] != day)
            values[(int)LossMeasure.LossDays]++;
        values[(int)LossMeasure.LossYears] = 1;
        lastLossStretch[zone] = stretch;
        lastLossDay[zone] = day;
        if (zone == YearLayout.SystemZone)
            Risk?.Add(step, Weight * hours, Weight * hours * mw);
    }

    public void AddBinding(int tie, double hours) => Values[layout.Tie(tie)] += hours;
}
