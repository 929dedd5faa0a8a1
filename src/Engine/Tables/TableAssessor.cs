using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Results;

namespace GenBatch.Engine.Tables;

/// <param name="GenerationEntries">Entries into loss by a unit's transition.</param>
/// <param name="LoadEntries">Entries into loss between two steps.</param>
internal record struct Totals(double LoleH, double LoleD, double EueMwh, double GenerationEntries, double LoadEntries)
{
    public readonly Totals Plus(double weight, Totals other) =>
        new(
            LoleH + weight * other.LoleH,
            LoleD + weight * other.LoleD,
            EueMwh + weight * other.EueMwh,
            GenerationEntries + weight * other.GenerationEntries,
            LoadEntries + weight * other.LoadEntries
        );
}

/// <summary>Turns outage tables into indices, week by week. All the table methods share it.</summary>
internal sealed class TableAssessor
{
    private readonly WeeklyFleets plan;
    private readonly TableScratch scratch;
    private readonly Period period;
    private readonly double[] levelWeights;
    private readonly bool countMissingAsLoss;
    private readonly double extraLoadMw;

    private (double Probability, double FrequencyPerH) dropped;
    private double highestLoadMw;

    /// <param name="marginMw">Counts as loss any margin under this, in place of any under zero.</param>
    /// <param name="countMissingAsLoss">Counts the states that a search missed as the loss of all capacity.</param>
    public TableAssessor(
        WeeklyFleets plan,
        TableSource tables,
        Workspace workspace,
        bool riskMap = false,
        double marginMw = 0,
        bool countMissingAsLoss = false
    )
    {
        (this.plan, this.countMissingAsLoss, scratch) = (plan, countMissingAsLoss, workspace.Get<TableScratch>());
        (period, levelWeights, extraLoadMw) = (
            plan.NetLoad.Period,
            plan.NetLoad.LevelWeights,
            plan.Area.ConstantLoadMw + marginMw
        );
        ByWeatherYear = new Totals[period.WeatherYears];
        Late = new LastResortUnits(plan, scratch, countMissingAsLoss);
        Risk = riskMap ? new RiskTally(period) : null;
        if (plan.IsSteady && Late.IsEmpty && !countMissingAsLoss)
        {
            tables(plan.Weekly, AddWholeYears);
            return;
        }
        tables(plan.Weekly, AddWeeks);
        tables(plan.Common, AddHandovers);
        AddRisesBetweenWeeks();
    }

    public Totals[] ByWeatherYear { get; }

    public Totals Mean =>
        ByWeatherYear.Aggregate(default(Totals), (sum, year) => sum.Plus(1.0 / ByWeatherYear.Length, year));

    public LastResortUnits Late { get; }

    public RiskTally? Risk { get; }

    /// <summary>The loss probability in the first and last step, by weather year, level and week.</summary>
    private (double First, double Last)[,,] Ends =>
        field ??= new (double, double)[period.WeatherYears, levelWeights.Length, period.Weeks];

    /// <summary>
    /// Whether the cells dropped from the tables are proved too small to reach the last bit of any index.
    /// </summary>
    public bool DroppedCellsAreHarmless()
    {
        const double UnderLastBit = 1.0 / (1L << 56);
        double hours = period.MostSteps * period.StepHours,
            lossH = dropped.Probability * hours;
        double entries = dropped.FrequencyPerH * hours + 2 * dropped.Probability * period.MostSteps;
        return Array.TrueForAll(ByWeatherYear, year =>
            lossH <= UnderLastBit * year.LoleH
            && dropped.Probability * period.MostSteps <= UnderLastBit * year.LoleD
            && lossH * (highestLoadMw + plan.Grid.SpanMw) <= UnderLastBit * year.EueMwh
            && (!plan.HasFrequencies || entries <= UnderLastBit * (year.GenerationEntries + year.LoadEntries))
        );
    }

    private void AddWholeYears(Fleet fleet, OutageDistribution unlimited)
    {
        var table = scratch.Table;
        table.Fill(Complete(fleet, unlimited, 0, 0, 0).Outages, plan.Grid, fleet.InstalledMilliwatts);
        double capacityMw = table.InstalledMw - extraLoadMw;
        for (int weatherYear = 0; weatherYear < period.WeatherYears; weatherYear++)
        {
            for (int level = 0; level < levelWeights.Length; level++)
            {
                var year = plan.NetLoad.At(weatherYear, level);
                if (
                    scratch.Load is not { } kept
                    || (kept.Year, kept.CapacityMw, kept.StepMw) != (year, capacityMw, plan.Grid.StepMw)
                )
                {
                    scratch.Load = LoadOnGrid.Of(year, capacityMw, plan.Grid.StepMw);
                }

                var totals = scratch.Load?.Against(table, period.StepHours) ?? StepByStep(year);
                ByWeatherYear[weatherYear] = ByWeatherYear[weatherYear].Plus(levelWeights[level], totals);
                highestLoadMw = Math.Max(highestLoadMw, year.HighestMw + extraLoadMw);
                AddRisk(table, year.Mw, firstStep: 0, levelWeights[level]);
            }
        }

        Totals StepByStep(LoadYear year)
        {
            var totals = Sum(table, year, year.Mw, year.DailyPeakSteps, missing: 0, out var ends);
            return totals with { LoadEntries = totals.LoadEntries + Math.Max(0, ends.First - ends.Last) };
        }
    }

    private void AddWeeks(Fleet fleet, OutageDistribution unlimited)
    {
        int filledFor = -1;
        foreach (int week in fleet.Weeks)
        {
            for (int weatherYear = 0; weatherYear < period.WeatherYears; weatherYear++)
            {
                if (
                    filledFor < 0
                    || plan.EnergyLimited.Count > 0
                    || (!Late.IsEmpty && EmergencyDiffers(week, filledFor))
                )
                {
                    var (outages, installed) = Complete(fleet, unlimited, weatherYear, week, week);
                    scratch.Table.Fill(outages, plan.Grid, installed);
                    filledFor = week;
                }
                for (int level = 0; level < levelWeights.Length; level++)
                    AddWeek(scratch.Table, weatherYear, level, week, countMissingAsLoss ? unlimited.Missing ?? 0 : 0);
            }
        }
    }

    private bool EmergencyDiffers(int week, int other) =>
        plan.Emergency.Any(machine => machine.IsPresent(week) != machine.IsPresent(other));

    private void AddWeek(OutageTable table, int weatherYear, int level, int week, double missing)
    {
        var year = plan.NetLoad.At(weatherYear, level);
        var loadMw = period.Week(year.Mw, week);
        var peakSteps = year.DailyPeakSteps.AsSpan(7 * week, Math.Min(7, year.DailyPeakSteps.Length - 7 * week));
        var totals = Sum(table, year, loadMw, peakSteps, missing, out Ends[weatherYear, level, week]);
        ByWeatherYear[weatherYear] = ByWeatherYear[weatherYear].Plus(levelWeights[level], totals);
        highestLoadMw = Math.Max(highestLoadMw, year.HighestMw + extraLoadMw);
        AddRisk(table, loadMw, week * period.StepsPerWeek, levelWeights[level]);
    }

    private Totals Sum(
        OutageTable table,
        LoadYear year,
        ReadOnlySpan<double> loadMw,
        ReadOnlySpan<int> peakSteps,
        double missing,
        out (double First, double Last) ends
    )
    {
        var sums = table.Sum(loadMw, extraLoadMw);
        ends = (sums.First, sums.Last);
        double stepH = period.StepHours,
            days = 0,
            missedMw = 0;
        foreach (int step in peakSteps)
            days += table.OfLoss(year.Mw[step] + extraLoadMw).Probability + missing;
        for (int step = 0; missing > 0 && step < loadMw.Length; step++)
            missedMw += missing * Math.Max(0, loadMw[step] + extraLoadMw);
        double lossH = (sums.Probability + missing * loadMw.Length) * stepH;
        return new Totals(lossH, days, (sums.ShortfallMw + missedMw) * stepH, sums.FrequencyPerH * stepH, sums.Rises);
    }

    private void AddRisk(OutageTable table, ReadOnlySpan<double> loadMw, int firstStep, double weight)
    {
        for (int step = 0; Risk is not null && step < loadMw.Length; step++)
        {
            var one = table.Sum(loadMw.Slice(step, 1), extraLoadMw);
            Risk.Add(
                firstStep + step,
                weight * period.StepHours * one.Probability,
                weight * period.StepHours * one.ShortfallMw
            );
        }
    }

    private void AddHandovers(Fleet fleet, OutageDistribution unlimited)
    {
        foreach (int week in fleet.Weeks)
        {
            for (int weatherYear = 0; weatherYear < period.WeatherYears; weatherYear++)
            {
                var (common, installed) = Complete(fleet, unlimited, weatherYear, week, plan.WeekBefore(week));
                var handover = scratch.Handover.At(plan, Late, weatherYear, week);
                for (int level = 0; level < levelWeights.Length; level++)
                {
                    double[] mw = plan.NetLoad.At(weatherYear, level).Mw;
                    double beforeMw = period.Week(mw, plan.WeekBefore(week))[^1] + extraLoadMw,
                        afterMw = period.Week(mw, week)[0] + extraLoadMw;
                    ByWeatherYear[weatherYear].LoadEntries +=
                        levelWeights[level] * handover.EntryProbability(common, installed, beforeMw, afterMw);
                }
            }
        }
    }

    private void AddRisesBetweenWeeks()
    {
        for (int week = 0; week < period.Weeks; week++)
        {
            if (plan.IsHandover(week))
                continue;
            for (int weatherYear = 0; weatherYear < period.WeatherYears; weatherYear++)
            {
                for (int level = 0; level < levelWeights.Length; level++)
                {
                    double rise =
                        Ends[weatherYear, level, week].First - Ends[weatherYear, level, plan.WeekBefore(week)].Last;
                    ByWeatherYear[weatherYear].LoadEntries += levelWeights[level] * Math.Max(0, rise);
                }
            }
        }
    }

    private (OutageDistribution Outages, long InstalledMilliwatts) Complete(
        Fleet fleet,
        OutageDistribution unlimited,
        int weatherYear,
        int week,
        int otherWeek
    )
    {
        var completed = Late.Complete(fleet, unlimited, weatherYear, week, otherWeek);
        var (probability, frequencyPerH) = completed.Outages.Dropped;
        dropped = (Math.Max(dropped.Probability, probability), Math.Max(dropped.FrequencyPerH, frequencyPerH));
        return completed;
    }
}
