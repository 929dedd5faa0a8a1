using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Tables;

namespace GenBatch.Engine;

/// <summary>An outage level. The cumulative figures are for this outage or more.</summary>
public sealed record OutageRow(
    double OutageMw,
    double AvailableMw,
    double Probability,
    double CumulativeProbability,
    double? CumulativeFrequencyPerH
);

/// <summary>This net load or more: the share of the time, and how often it is entered from below.</summary>
public sealed record LoadRow(double LoadMw, double Probability, double FrequencyPerH);

/// <summary>
/// This margin of capacity over load, or less. Its frequency has a part due to units and a part due to load.
/// </summary>
public sealed record MarginRow(
    double MarginMw,
    double Probability,
    double? FrequencyPerH,
    double? FrequencyGenerationPerH,
    double? FrequencyLoadPerH
);

/// <summary>One planned outage of one machine. Machines and weeks are counted from 1.</summary>
public sealed record MaintenanceRow(
    string Unit,
    int Machine,
    string Plant,
    double CapacityMw,
    int FirstWeek,
    int Weeks
);

/// <summary>The tables behind an area's indices. Storage and ties have no place in them, and are left out.</summary>
public static class AdequacyTables
{
    public const int MostRows = 100_000;
    private const int DefaultRows = 100;

    /// <summary>The capacity outage table of all the units, with none on planned outage and no energy limit.</summary>
    public static IReadOnlyList<OutageRow> Outage(
        Area area,
        TableMethod? method = null,
        CancellationToken cancellation = default
    )
    {
        var whole = area with
        {
            Units = [.. area.AllUnits().Select(unit => unit with { EnergyMwhPerWeek = null })],
            Additions = [],
            EmergencyAssistance = [],
            Maintenance = Engine.Maintenance.None,
        };
        var (plan, tables) = Plan(whole, method).BuildTables(new Workspace(), cancellation);
        var rows = new List<OutageRow>();
        tables(plan.Weekly, (fleet, outages) =>
        {
            var table = new OutageTable();
            table.Fill(outages, plan.Grid, fleet.InstalledMilliwatts);
            rows.AddRange(
                outages
                    .ToLevels()
                    .Select(level => new OutageRow(
                        plan.Grid.ToMw(level.Cell),
                        Milliwatts.ToMw(fleet.InstalledMilliwatts - level.Cell * plan.Grid.StepMilliwatts),
                        level.Probability,
                        table.OfCell(level.Cell).Probability,
                        plan.HasFrequencies ? table.OfCell(level.Cell).FrequencyPerH : null
                    ))
            );
        });
        return rows;
    }

    /// <summary>
    /// Singh's load model, from one scan of the net load in every weather year and at every forecast level.
    /// </summary>
    /// <param name="stepMw">The spacing of the levels; by default a round number that gives up to a hundred.</param>
    public static IReadOnlyList<LoadRow> Load(Area area, double? stepMw = null)
    {
        var netLoad = NetLoadOf(area);
        var (lowestMw, highestMw) = Range(netLoad);
        var (first, count, step) = Levels(Math.Min(0, lowestMw), highestMw, stepMw);
        double[] hours = new double[count + 1],
            entries = new double[count + 1];
        foreach (var (year, weight) in netLoad.All())
        {
            int before = LevelOf(year.Mw[^1]);
            foreach (int level in year.Mw.Select(LevelOf))
            {
                hours[level] += weight * netLoad.Period.StepHours;
                for (int crossed = before + 1; crossed <= level; crossed++)
                    entries[crossed] += weight;
                before = level;
            }
        }
        for (int level = count - 1; level >= 0; level--)
            hours[level] += hours[level + 1];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Where(level => hours[level] > 0)
                .Select(level => new LoadRow(
                    Milliwatts.ToMw((first + level) * step),
                    hours[level] / hours[0],
                    entries[level] / netLoad.Period.Hours
                )),
        ];

        int LevelOf(double mw) =>
            (int)Math.Clamp(Math.Floor((mw + Milliwatts.LossToleranceMw) / Milliwatts.ToMw(step)) - first, 0, count);
    }

    /// <summary>Singh's margin table, with every adjustment. The load is not rounded.</summary>
    /// <inheritdoc cref="Load" path="/param"/>
    public static IReadOnlyList<MarginRow> Margin(
        Area area,
        double? stepMw = null,
        TableMethod? method = null,
        CancellationToken cancellation = default
    )
    {
        var workspace = new Workspace();
        var (plan, tables) = Plan(area, method).BuildTables(workspace, cancellation);
        var (lowestMw, highestMw) = Range(plan.NetLoad);
        double capacityMw = area.InstalledMw() + area.EmergencyAssistance.Sum(unit => unit.CapacityMw * unit.Count),
            hours = plan.NetLoad.Period.Hours;
        var (first, count, step) = Levels(
            -highestMw - area.ConstantLoadMw,
            capacityMw - lowestMw - area.ConstantLoadMw,
            stepMw
        );
        var rows = new List<MarginRow>();
        for (int level = 0; level < count; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            double marginMw = Milliwatts.ToMw((first + level) * step);
            // Loss leaves out a margin of exactly zero, but this table takes in a margin equal to its row's.
            var totals = new TableAssessor(
                plan,
                tables,
                workspace,
                marginMw: marginMw + 2 * Milliwatts.LossToleranceMw
            ).Mean;
            double? generation = plan.HasFrequencies ? totals.GenerationEntries / hours : null,
                load = plan.HasFrequencies ? totals.LoadEntries / hours : null;
            if (totals.LoleH > 0)
            {
                rows.Add(
                    new MarginRow(marginMw, Math.Min(1, totals.LoleH / hours), generation + load, generation, load)
                );
            }
        }
        return rows;
    }

    /// <summary>The planned outages, given or levelized, by first week.</summary>
    public static IReadOnlyList<MaintenanceRow> Maintenance(Area area) =>
        [
            .. from machine in Machine.AllOf(area, NetLoadOf(area))
            let isOut = machine.IsOut ?? []
            from week in Enumerable.Range(0, isOut.Length)
            where isOut[week] && (week == 0 || !isOut[week - 1])
            let unit = machine.Unit
            orderby week, unit.CapacityMw descending
            select new MaintenanceRow(
                unit.Name,
                machine.Copy + 1,
                unit.Plant ?? (unit.Count == 1 ? unit.Name : $"{unit.Name} #{machine.Copy + 1}"),
                unit.CapacityMw,
                week + 1,
                isOut.Skip(week).TakeWhile(stillOut => stillOut).Count()
            ),
        ];

    /// <summary>One area of a system as a system of its own, with the system's period even if it has no load.</summary>
    public static Area Isolate(PowerSystem system, Area area) =>
        area with
        {
            Load = area.Load ?? new Load(Period.Of(system).Calendar) { Scale = 0 },
        };

    private static TableComputation Plan(Area area, TableMethod? method)
    {
        PowerSystem system = area with { Name = "", Storage = [] };
        method ??= new Convolution();
        Adequacy.Require(system, method);
        return method.Plan(new Question(system, method));
    }

    private static NetLoad NetLoadOf(Area area)
    {
        Adequacy.Require(area, method: null);
        return new NetLoad(area, Period.Of(area));
    }

    private static (double LowestMw, double HighestMw) Range(NetLoad netLoad) =>
        (netLoad.All().Min(stratum => stratum.Year.LowestMw), netLoad.All().Max(stratum => stratum.Year.HighestMw));

    private static (long First, int Count, long StepMilliwatts) Levels(
        double lowestMw,
        double highestMw,
        double? stepMw
    )
    {
        double spanMw = highestMw - lowestMw,
            leastMw = Math.Max(1e-6, spanMw / MostRows);
        if (stepMw is { } asked && !(asked >= leastMw && asked <= Limits.Mw))
        {
            throw new AdequacyException([
                new Fault(
                    "step",
                    $"A step of {asked} MW cannot be used; for this table it must be {leastMw:G3} MW or more."
                ),
            ]);
        }

        long step = stepMw is { } mw
            ? Milliwatts.From(mw)
            : Grid.RoundStepAbove(Milliwatts.From(Math.Max(0.001, spanMw / DefaultRows)));
        long first = (long)Math.Floor(lowestMw / Milliwatts.ToMw(step)),
            last = (long)Math.Ceiling(highestMw / Milliwatts.ToMw(step));
        return (first, (int)(last - first + 1), step);
    }
}
