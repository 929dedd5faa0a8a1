using System.Runtime.InteropServices;
using GenBatch.Engine.Demand;
using GenBatch.Engine.Numerics;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>The load of one step at one forecast level. The one that could lose most sorts first.</summary>
/// <param name="Step">From the start of the year.</param>
/// <param name="Level">The forecast level.</param>
/// <param name="IsDailyPeak">Whether it counts towards the days of loss.</param>
/// <param name="ReserveMw">The step's capacity less the load.</param>
/// <param name="Bound">The most that can be lost, times the weight of the level.</param>
internal readonly record struct StepLoad(int Step, int Level, bool IsDailyPeak, double ReserveMw, Loss Bound)
    : IComparable<StepLoad>
{
    public int CompareTo(StepLoad other)
    {
        if (Bound.Probability != other.Bound.Probability)
            return Bound.Probability > other.Bound.Probability ? -1 : 1;
        return Step == other.Step ? Level.CompareTo(other.Level) : Step.CompareTo(other.Step);
    }
}

/// <summary>The loads of some weeks that could be lost, in order of a bound on that, and which are alike.</summary>
internal sealed class StepLoads(VaryingFleet fleet, NetLoad netLoad, double? stepMw)
{
    // Loads this much safer than the first will hardly be reached, so no time is spent on finding their like.
    private const double LeastShareToMatch = 1e-12;

    private readonly Period period = netLoad.Period;
    private readonly double[] conditions = new double[fleet.Conditions];
    private readonly double[] otherConditions = new double[fleet.Conditions];
    private readonly Dictionary<(Roster? Roster, ulong Hash), List<int>> byConditions = [];
    private readonly List<List<int>> alike = [];

    public List<StepLoad> All { get; } = [];

    /// <summary>The places in <see cref="All"/> of a load and of those after it that meet the same fleet.</summary>
    public ReadOnlySpan<int> AlikeFrom(int place)
    {
        var group = place < alike.Count ? alike[place] : [place];
        return CollectionsMarshal.AsSpan(group)[group.BinarySearch(place)..];
    }

    /// <summary>The largest reserve among some of the loads.</summary>
    public double MostReserveMw(ReadOnlySpan<int> places)
    {
        double mostMw = double.NegativeInfinity;
        foreach (int place in places)
            mostMw = double.MaxNative(mostMw, All[place].ReserveMw);
        return mostMw;
    }

    /// <param name="year">The conditions in each step.</param>
    /// <param name="rosters">By week; null for a week that is left out.</param>
    /// <param name="extraLoadMw">Added to every load.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Fill(YearConditions year, Roster?[] rosters, double extraLoadMw, CancellationToken cancellation)
    {
        All.Clear();
        for (int week = 0; week < rosters.Length; week++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (rosters[week] is { } roster)
                AddWeek(year, week, roster, extraLoadMw);
        }
        All.Sort();
        byConditions.Clear();
        alike.Clear();
        while (alike.Count < All.Count && IsWorthMatching(All[alike.Count]))
        {
            cancellation.ThrowIfCancellationRequested();
            int step = All[alike.Count].Step;
            var group = GroupOf(year, step, rosters[step / period.StepsPerWeek]);
            group.Add(alike.Count);
            alike.Add(group);
        }
    }

    private bool IsWorthMatching(StepLoad load) =>
        load.Bound.Probability >= LeastShareToMatch * All[0].Bound.Probability;

    private void AddWeek(YearConditions year, int week, Roster roster, double extraLoadMw)
    {
        double[] weights = netLoad.LevelWeights;
        int end = Math.Min((week + 1) * period.StepsPerWeek, period.Steps(year.WeatherYear));
        LoadYear[] levels = [.. weights.Select((_, level) => netLoad.At(year.WeatherYear, level))];
        int stepsPerDay = period.StepsPerDay;
        for (int step = week * period.StepsPerWeek; step < end; step++)
        {
            year.Read(step, conditions);
            var (capacityMw, outage) = roster.Measure(conditions);
            if (stepMw is { } gridMw)
                outage = outage.RoundedTo(gridMw);
            for (int level = 0; level < levels.Length; level++)
            {
                double reserveMw = capacityMw - extraLoadMw - levels[level].Mw[step];
                var (probability, shortfallMw) = outage.At(reserveMw);
                var bound = new Loss(weights[level] * probability, weights[level] * shortfallMw);
                bool isPeak = levels[level].DailyPeakSteps[step / stepsPerDay] == step;
                if (bound.Probability > OutageDistribution.LeastProbability)
                    All.Add(new StepLoad(step, level, isPeak, reserveMw, bound));
            }
        }
    }

    private List<int> GroupOf(YearConditions year, int step, Roster? roster)
    {
        year.Read(step, conditions);
        ulong hash = 0;
        foreach (double value in conditions)
            hash = SplitMix.Combine(hash, BitConverter.DoubleToUInt64Bits(value));
        if (!byConditions.TryGetValue((roster, hash), out var group))
        {
            group = [];
            byConditions.Add((roster, hash), group);
            return group;
        }
        year.Read(All[group[0]].Step, otherConditions);
        return conditions.SequenceEqual(otherConditions) ? group : [];
    }
}
