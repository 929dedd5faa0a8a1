using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Results;

namespace GenBatch.Engine.Tables;

/// <summary>Turns outage tables into indices, week by week. All the table methods share it.</summary>
internal sealed class TableAssessor
{
    private readonly WeeklyFleets plan;
    private readonly TableScratch scratch;
    private readonly OutageTable table;
    private readonly Period period;
    private readonly double[] levelWeights;
    private readonly bool countMissingAsLoss;
    private readonly double extraLoadMw;

    // The most that any table has dropped, and the highest load that any has met.
    private double droppedProbability;
    private double droppedFrequencyPerH;
    private double highestLoadMw;

    /// <summary>
    /// Does the whole assessment. A margin under <paramref name="marginMw"/> counts as loss; and with
    /// <paramref name="countMissingAsLoss"/>, the states that a search missed count as the loss of all capacity.
    /// </summary>
    public TableAssessor(
        WeeklyFleets plan,
        ITableSource tables,
        Workspace workspace,
        bool riskMap = false,
        double marginMw = 0,
        bool countMissingAsLoss = false
    )
    {
        this.plan = plan;
        this.countMissingAsLoss = countMissingAsLoss;
        scratch = workspace.Get<TableScratch>();
        table = scratch.Table;
        period = plan.NetLoad.Period;
        levelWeights = plan.NetLoad.LevelWeights;
        extraLoadMw = plan.Area.ConstantLoadMw + marginMw;
        ByWeatherYear = new Totals[period.WeatherYears];
        LastResort = new LastResortUnits(plan, scratch, countMissingAsLoss);
        Risk = riskMap ? new RiskTally(period) : null;
        if (plan.IsSteady && LastResort.IsEmpty && !countMissingAsLoss)
        {
            tables.VisitWeekly(AddWholeYears);
            return;
        }
        tables.VisitWeekly(AddWeeks);
        tables.VisitCommon(AddHandovers);
        AddRisesBetweenWeeks();
    }

    public Totals[] ByWeatherYear { get; }

    public Totals Mean => Totals.MeanOf(ByWeatherYear, period);

    public LastResortUnits LastResort { get; }

    public RiskTally? Risk { get; }

    /// <summary>The loss probability in the first and last step, by weather year, level and week.</summary>
    private (double First, double Last)[,,] Ends =>
        field ??= new (double, double)[period.WeatherYears, levelWeights.Length, period.Weeks];

    /// <summary>Whether the dropped cells are proved too small to reach the last bit of any index.</summary>
    public bool DroppedCellsAreHarmless()
    {
        const double UnderLastBit = 1.0 / (1L << 56);
        int steps = period.MostSteps;
        double hours = steps * period.StepHours;
        double lossH = droppedProbability * hours;
        double lossD = droppedProbability * steps;
        double unservedMwh = lossH * (highestLoadMw + plan.Grid.SpanMw);
        double entries = droppedFrequencyPerH * hours + 2 * droppedProbability * steps;
        return Array.TrueForAll(ByWeatherYear, IsUnchanged);

        bool IsUnchanged(Totals year) =>
            lossH <= UnderLastBit * year.LoleH
            && lossD <= UnderLastBit * year.LoleD
            && unservedMwh <= UnderLastBit * year.EueMwh
            && (!plan.HasFrequencies || entries <= UnderLastBit * year.Entries);
    }

    /// <summary>The quick way, for when one table serves every week.</summary>
    private void AddWholeYears(Fleet fleet, OutageDistribution outages)
    {
        NoteDropped(outages);
        table.Fill(outages, plan.Grid, fleet.InstalledMilliwatts);
        for (int weatherYear = 0; weatherYear < period.WeatherYears; weatherYear++)
        {
            for (int level = 0; level < levelWeights.Length; level++)
            {
                var year = plan.NetLoad.At(weatherYear, level);
                ByWeatherYear[weatherYear].Add(levelWeights[level], TotalsOfYear(year));
                highestLoadMw = Math.Max(highestLoadMw, year.HighestMw + extraLoadMw);
                AddRisk(year.Mw, firstStep: 0, levelWeights[level] * period.WeightOf(weatherYear));
            }
        }
    }

    private Totals TotalsOfYear(LoadYear year)
    {
        if (scratch.CountLoad(year, table.InstalledMw - extraLoadMw, plan.Grid.StepMw) is { } counted)
            return counted.Against(table, period.StepHours);
        var totals = TotalsOfSteps(year, year.Mw, year.DailyPeakSteps, missing: 0, out var ends);
        // The period wraps, so its first step may be a rise from its last.
        totals.LoadEntries += Math.Max(0, ends.First - ends.Last);
        return totals;
    }

    private void AddWeeks(Fleet fleet, OutageDistribution unlimited)
    {
        double missing = countMissingAsLoss ? unlimited.Missing ?? 0 : 0;
        int? filledFor = null;
        foreach (int week in fleet.Weeks)
        {
            for (int weatherYear = 0; weatherYear < period.WeatherYears; weatherYear++)
            {
                if (filledFor is null || !HaveSameTable(week, filledFor.Value))
                {
                    var (outages, installed) = LastResort.AddTo(fleet, unlimited, weatherYear, week, week);
                    NoteDropped(outages);
                    table.Fill(outages, plan.Grid, installed);
                    filledFor = week;
                }
                for (int level = 0; level < levelWeights.Length; level++)
                    AddWeek(weatherYear, level, week, missing);
            }
        }
    }

    /// <summary>
    /// Whether two weeks of one fleet can share a table. An energy limit depends on each week's load.
    /// </summary>
    private bool HaveSameTable(int week, int otherWeek) =>
        plan.EnergyLimited.Count == 0
        && plan.Emergency.All(machine => machine.IsPresent(week) == machine.IsPresent(otherWeek));

    private void AddWeek(int weatherYear, int level, int week, double missing)
    {
        var year = plan.NetLoad.At(weatherYear, level);
        var loadMw = period.Week(year.Mw, week);
        var peakSteps = year.DailyPeakSteps.AsSpan(7 * week, Math.Min(7, year.DailyPeakSteps.Length - 7 * week));
        var totals = TotalsOfSteps(year, loadMw, peakSteps, missing, out Ends[weatherYear, level, week]);
        ByWeatherYear[weatherYear].Add(levelWeights[level], totals);
        highestLoadMw = Math.Max(highestLoadMw, year.HighestMw + extraLoadMw);
        AddRisk(loadMw, week * period.StepsPerWeek, levelWeights[level] * period.WeightOf(weatherYear));
    }

    /// <summary>The indices of some consecutive steps of a year, with the missing probability as total loss.</summary>
    private Totals TotalsOfSteps(
        LoadYear year,
        ReadOnlySpan<double> loadMw,
        ReadOnlySpan<int> peakSteps,
        double missing,
        out (double First, double Last) ends
    )
    {
        var sums = table.Sum(loadMw, extraLoadMw);
        ends = (sums.First, sums.Last);
        double days = 0;
        foreach (int step in peakSteps)
            days += table.OfLoss(year.Mw[step] + extraLoadMw).Probability + missing;
        double missedMw = 0;
        if (missing > 0)
        {
            foreach (double mw in loadMw)
                missedMw += missing * Math.Max(0, mw + extraLoadMw);
        }
        double stepH = period.StepHours;
        double lossH = (sums.Probability + missing * loadMw.Length) * stepH;
        return new Totals(lossH, days, (sums.ShortfallMw + missedMw) * stepH, sums.FrequencyPerH * stepH, sums.Rises);
    }

    private void AddRisk(ReadOnlySpan<double> loadMw, int firstStep, double weight)
    {
        if (Risk is null)
            return;
        double weightedH = weight * period.StepHours;
        for (int step = 0; step < loadMw.Length; step++)
        {
            var one = table.Sum(loadMw.Slice(step, 1), extraLoadMw);
            Risk.Add(firstStep + step, weightedH * one.Probability, weightedH * one.ShortfallMw);
        }
    }

    /// <summary>Adds the entries into loss at the start of each week in which the fleet changes.</summary>
    private void AddHandovers(Fleet fleet, OutageDistribution unlimited)
    {
        foreach (int week in fleet.Weeks)
        {
            int weekBefore = plan.WeekBefore(week);
            for (int weatherYear = 0; weatherYear < period.WeatherYears; weatherYear++)
            {
                var (common, installed) = LastResort.AddTo(fleet, unlimited, weatherYear, week, weekBefore);
                NoteDropped(common);
                scratch.Handover.MoveTo(plan, LastResort, weatherYear, week);
                for (int level = 0; level < levelWeights.Length; level++)
                {
                    double[] mw = plan.NetLoad.At(weatherYear, level).Mw;
                    double beforeMw = period.Week(mw, weekBefore)[^1] + extraLoadMw;
                    double afterMw = period.Week(mw, week)[0] + extraLoadMw;
                    double entry = scratch.Handover.EntryProbability(common, installed, beforeMw, afterMw);
                    ByWeatherYear[weatherYear].LoadEntries += levelWeights[level] * entry;
                }
            }
        }
    }

    /// <summary>Adds the entries into loss at the start of the other weeks.</summary>
    private void AddRisesBetweenWeeks()
    {
        for (int week = 0; week < period.Weeks; week++)
        {
            if (plan.IsHandover(week))
                continue;
            int weekBefore = plan.WeekBefore(week);
            for (int weatherYear = 0; weatherYear < period.WeatherYears; weatherYear++)
            {
                for (int level = 0; level < levelWeights.Length; level++)
                {
                    double rise = Ends[weatherYear, level, week].First - Ends[weatherYear, level, weekBefore].Last;
                    ByWeatherYear[weatherYear].LoadEntries += levelWeights[level] * Math.Max(0, rise);
                }
            }
        }
    }

    private void NoteDropped(OutageDistribution outages)
    {
        droppedProbability = Math.Max(droppedProbability, outages.DroppedProbability);
        droppedFrequencyPerH = Math.Max(droppedFrequencyPerH, outages.DroppedFrequencyPerH);
    }
}
