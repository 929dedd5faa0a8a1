using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Tables;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine;

/// <summary>
/// The tables behind an area's indices. Storage, ties and demand that gives way when short have no place in
/// them, and are left out.
/// </summary>
public static class AdequacyTables
{
    /// <summary>The most steps into which a load or margin table may divide its range.</summary>
    public const int MostRows = 100_000;

    private const int DefaultRows = 100;

    /// <summary>The capacity outage table of all the units, with none on planned outage and no energy limit.</summary>
    /// <param name="area">An area with a load; see <see cref="Isolate"/>.</param>
    /// <param name="method">What builds the table; by default exact convolution.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="AdequacyException">A unit's rating or outages differ between steps.</exception>
    public static IReadOnlyList<OutageRow> Outage(
        Area area,
        TableMethod? method = null,
        CancellationToken cancellation = default
    )
    {
        var whole = area with
        {
            Units =
            [
                .. area.AllUnits()
                    .Select(unit => unit with { EnergyMwhPerWeek = null, VaryingEnergyMwhPerWeek = null }),
            ],
            Additions = [],
            EmergencyAssistance = [],
            Maintenance = Engine.Maintenance.None,
        };
        if (Plan(whole, method) is not TableComputation steady)
        {
            string reason =
                $"With the {VaryingKey.FirstIn(Settled(whole).Area)}, each step has an outage table of its own.";
            throw AdequacyException.Of("table", $"{reason} The margin table covers them all.");
        }
        var (plan, tables) = steady.BuildTables(new Workspace(), cancellation);
        var rows = new List<OutageRow>();
        tables.VisitWeekly((fleet, outages) => rows.AddRange(RowsOf(plan, fleet, outages)));
        return rows;
    }

    /// <summary>Singh's load model, from the net load in every weather year and at every forecast level.</summary>
    /// <param name="area">An area with a load; see <see cref="Isolate"/>.</param>
    /// <param name="stepMw">The spacing of the rows; by default a round number that gives up to a hundred.</param>
    public static IReadOnlyList<LoadRow> Load(Area area, double? stepMw = null)
    {
        var (_, netLoad) = Settled(area);
        var (lowestMw, highestMw) = RangeOf(netLoad);
        var levels = RowLevels.Covering(Math.Min(0, lowestMw), highestMw, stepMw);
        var hours = new double[levels.Count + 1];
        var entries = new double[levels.Count + 1];
        foreach (var (year, weight) in netLoad.All())
        {
            int before = levels.RowOf(year.Mw[^1]);
            foreach (double mw in year.Mw)
            {
                int row = levels.RowOf(mw);
                hours[row] += weight * netLoad.Period.StepHours;
                for (int crossed = before + 1; crossed <= row; crossed++)
                    entries[crossed] += weight;
                before = row;
            }
        }
        for (int row = levels.Count - 1; row >= 0; row--)
            hours[row] += hours[row + 1];

        var rows = new List<LoadRow>();
        for (int row = 0; row < levels.Count; row++)
        {
            if (hours[row] > 0)
                rows.Add(new LoadRow(levels.MwOf(row), hours[row] / hours[0], entries[row] / netLoad.Period.Hours));
        }
        return rows;
    }

    /// <summary>Singh's margin table, with every adjustment. The load is not rounded.</summary>
    /// <param name="area">An area with a load; see <see cref="Isolate"/>.</param>
    /// <param name="stepMw">The spacing of the rows; by default a round number that gives up to a hundred.</param>
    /// <param name="method">What builds the outage tables; by default exact convolution.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IReadOnlyList<MarginRow> Margin(
        Area area,
        double? stepMw = null,
        TableMethod? method = null,
        CancellationToken cancellation = default
    )
    {
        var workspace = new Workspace();
        var computation = Plan(area, method);
        var (settled, netLoad) = Settled(area);
        var (lowestMw, highestMw) = RangeOf(netLoad);
        var units = settled.AllUnits().Concat(settled.EmergencyAssistance);
        double capacityMw = Milliwatts.ToMw(units.Sum(unit => Milliwatts.From(unit.HighestMw()) * unit.Count));
        double leastMarginMw = -highestMw - area.ConstantLoadMw;
        double mostMarginMw = capacityMw - lowestMw - area.ConstantLoadMw;
        var levels = RowLevels.Covering(leastMarginMw, mostMarginMw, stepMw);

        // Loss leaves out a margin of exactly zero, but this table takes in a margin equal to its row's.
        double[] marginsMw = [.. Enumerable.Range(0, levels.Count).Select(levels.MwOf)];
        double[] justAboveMw = Array.ConvertAll(marginsMw, mw => mw + 2 * Milliwatts.LossToleranceMw);
        var (totals, hasFrequencies) = computation.TotalsUnder(justAboveMw, workspace, cancellation);
        double hours = netLoad.Period.Hours;
        return [.. marginsMw.Zip(totals, RowOf).Where(row => row.Probability > 0)];

        MarginRow RowOf(double marginMw, Totals under)
        {
            double? generation = hasFrequencies ? under.GenerationEntries / hours : null;
            double? load = hasFrequencies ? under.LoadEntries / hours : null;
            return new MarginRow(marginMw, Math.Min(1, under.LoleH / hours), generation + load, generation, load);
        }
    }

    /// <summary>The planned outages, given or levelized, by first week and then largest first.</summary>
    public static IReadOnlyList<MaintenanceRow> Maintenance(Area area)
    {
        var (settled, netLoad) = Settled(area);
        var rows = Machine.AllOf(settled, netLoad).SelectMany(PlannedOutagesOf);
        return [.. rows.OrderBy(row => row.FirstWeek).ThenByDescending(row => row.CapacityMw)];
    }

    /// <summary>One area of a system as a system of its own, with the system's period even if it has no load.</summary>
    public static Area Isolate(PowerSystem system, Area area)
    {
        var period = Period.Of(system);
        var load = area.Load ?? new Load(period.Calendar) { Scale = 0 };
        var shared = system.Weather.Where(weather => area.Weather.All(own => own.Name != weather.Name));
        return area with
        {
            Load = load with { Start = period.Start },
            Weather = [.. area.Weather, .. shared],
            IsolatedWeights = system.WeatherWeights,
        };
    }

    private static TableWork Plan(Area area, TableMethod? method)
    {
        var system = SystemOf(area);
        method ??= new Convolution();
        Adequacy.Require(system, method);
        return method.Plan(new Question(system, method));
    }

    /// <summary>What a table can hold of an area.</summary>
    private static PowerSystem SystemOf(Area area)
    {
        PowerSystem system = area with
        {
            Name = "",
            Storage = [],
            FlexibleLoads = [],
            InterruptibleLoads = [.. area.InterruptibleLoads.Where(load => load.Called == CallRule.PeakDays)],
        };

        // The weather years that the weights are for may all have belonged to what was left out.
        return Period.OfAny(system).WeatherYears == 1 ? system with { WeatherWeights = null } : system;
    }

    private static (Area Area, NetLoad NetLoad) Settled(Area area)
    {
        var system = SystemOf(area);
        Adequacy.Require(system, method: null);
        var settled = Settling.Apply(system).Areas[0];
        return (settled, new NetLoad(settled, Period.Of(system)));
    }

    private static (double LowestMw, double HighestMw) RangeOf(NetLoad netLoad)
    {
        LoadYear[] years = [.. netLoad.All().Select(stratum => stratum.Year)];
        return (years.Min(year => year.LowestMw), years.Max(year => year.HighestMw));
    }

    private static IEnumerable<OutageRow> RowsOf(WeeklyFleets plan, Fleet fleet, OutageDistribution outages)
    {
        var table = new OutageTable();
        table.Fill(outages, plan.Grid, fleet.InstalledMilliwatts);
        foreach (var (cell, probability, _) in outages.ToLevels())
        {
            var tail = table.OfCell(cell);
            double availableMw = Milliwatts.ToMw(fleet.InstalledMilliwatts - cell * plan.Grid.StepMilliwatts);
            double? frequencyPerH = plan.HasFrequencies ? tail.FrequencyPerH : null;
            yield return new OutageRow(plan.Grid.ToMw(cell), availableMw, probability, tail.Probability, frequencyPerH);
        }
    }

    private static IEnumerable<MaintenanceRow> PlannedOutagesOf(Machine machine)
    {
        var unit = machine.Unit;
        int number = machine.Copy + 1;
        string ownName = unit.Count == 1 ? unit.Name : $"{unit.Name} #{number}";
        bool[] isOut = machine.IsOut ?? [];
        for (int week = 0; week < isOut.Length; week++)
        {
            bool startsOutage = isOut[week] && (week == 0 || !isOut[week - 1]);
            if (!startsOutage)
                continue;
            int weeks = isOut.Skip(week).TakeWhile(isStillOut => isStillOut).Count();
            yield return new MaintenanceRow(unit.Name, number, unit.Plant ?? ownName, unit.CapacityMw, week + 1, weeks);
        }
    }

    /// <summary>The levels of a table's rows: so many consecutive multiples of a step, from a first multiple.</summary>
    private readonly record struct RowLevels(long First, int Count, long StepMilliwatts)
    {
        public static RowLevels Covering(double lowestMw, double highestMw, double? stepMw)
        {
            long step = StepFor(highestMw - lowestMw, stepMw);
            long first = (long)Math.Floor(lowestMw / Milliwatts.ToMw(step));
            long last = (long)Math.Ceiling(highestMw / Milliwatts.ToMw(step));
            return new RowLevels(first, (int)(last - first + 1), step);
        }

        public double MwOf(int row) => Milliwatts.ToMw((First + row) * StepMilliwatts);

        /// <summary>The highest row that this power reaches.</summary>
        public int RowOf(double mw)
        {
            double multiple = Math.Floor((mw + Milliwatts.LossToleranceMw) / Milliwatts.ToMw(StepMilliwatts));
            return (int)Math.Clamp(multiple - First, 0, Count);
        }

        private static long StepFor(double spanMw, double? stepMw)
        {
            if (stepMw is not { } askedMw)
                return Grid.RoundStepAbove(Milliwatts.From(Math.Max(0.001, spanMw / DefaultRows)));
            double leastMw = Math.Max(1e-6, spanMw / MostRows);
            if (askedMw >= leastMw && askedMw <= Limits.Mw)
                return Milliwatts.From(askedMw);
            string message =
                $"A step of {askedMw} MW cannot be used; for this table it must be {leastMw:G3} MW or more.";
            throw AdequacyException.Of("step", message);
        }
    }
}
