namespace GenBatch.Engine.Tests.Tables;

/// <summary>
/// The indices of a fleet that follows the weather, from a whole table for every step. It shares no code with the
/// engine, and takes hourly steps, curves of the area's first weather, and loads that are not scaled.
/// </summary>
internal sealed class StepByStep(Area area, int year)
{
    private const double ToleranceMw = 1e-6;

    private readonly double[] loadMw = area.Load.Series.Years[year].Mw.ToArray();
    private readonly Dictionary<(string Unit, int Copy), double> factors = [];

    private double[] Weights => area.Load.UncertaintyPct > 0 ? [0.006, 0.061, 0.242, 0.382, 0.242, 0.061, 0.006] : [1];

    /// <summary>The hours, days and energy of a weather year.</summary>
    public static (double LoleH, double LoleD, double EueMwh) Assess(Area area, int year = 0) =>
        new StepByStep(area, year).Assess();

    /// <summary>One step of the first weather year, as an area in which nothing varies.</summary>
    public static Area Frozen(Area area, int step)
    {
        var year = new StepByStep(area, 0);
        return AreaOf(LoadOf(year.loadMw[step]), [.. area.Units.Select(Plain)]);

        Unit Plain(Unit unit)
        {
            var states = year.StatesOf(unit, step);
            var plain = new Unit(unit.Name, states[0].Mw) { Count = unit.Count, For = states[2].Probability };
            return unit.Dfor is null ? plain : plain with { DeratedMw = states[1].Mw, Dfor = states[1].Probability };
        }
    }

    private (double LoleH, double LoleD, double EueMwh) Assess()
    {
        double loleH = 0;
        double loleD = 0;
        double eueMwh = 0;
        foreach (int[] week in Enumerable.Range(0, loadMw.Length).Chunk(168))
        {
            var machines = MachinesIn(week[0] / 168 + 1, week);
            foreach (int[] day in week.Chunk(24))
            {
                int peak = day.MaxBy(step => loadMw[step]);
                foreach (int step in day)
                {
                    var (probability, shortfallMw) = LossOf(machines, step);
                    loleH += probability;
                    loleD += step == peak ? probability : 0;
                    eueMwh += shortfallMw;
                }
            }
        }
        return (loleH, loleD, eueMwh);
    }

    /// <summary>The machines of a week, with Singh's factors settled in turn.</summary>
    private List<(Unit Unit, int Copy)> MachinesIn(int weekNumber, int[] steps)
    {
        factors.Clear();
        var all = Copies(area.AllUnits()).ToList();
        var machines = all.FindAll(machine => !IsLimited(machine.Unit));
        foreach (var (unit, copy) in all.Where(machine => IsLimited(machine.Unit)))
        {
            double needH = steps.Sum(step => LossOf(machines, step).Probability);
            double meanMw = steps.Average(step => StatesOf(unit, step).Sum(state => state.Mw * state.Probability));
            double limitMwh = steps.Average(step =>
                ValueOf(unit.VaryingEnergyMwhPerWeek, step) ?? unit.EnergyMwhPerWeek.Value
            );
            factors[(unit.Name, copy)] = needH * meanMw > limitMwh ? limitMwh / (needH * meanMw) : 1;
            machines.Add((unit, copy));
        }
        return [.. machines, .. Copies(area.EmergencyAssistance)];

        static bool IsLimited(Unit unit) =>
            unit.EnergyMwhPerWeek is not null || unit.VaryingEnergyMwhPerWeek is not null;

        IEnumerable<(Unit Unit, int Copy)> Copies(IEnumerable<Unit> units) =>
            from unit in units
            where unit.OutWeeks?.Contains(weekNumber) != true
            from copy in Enumerable.Range(0, unit.Count)
            select (unit, copy);
    }

    private (double Probability, double ShortfallMw) LossOf(List<(Unit Unit, int Copy)> machines, int step)
    {
        // The capacity is in whole milliwatts, so that equal sums meet.
        var table = new Dictionary<long, double> { [0] = 1 };
        foreach (var (unit, copy) in machines)
        {
            double factor = factors.GetValueOrDefault((unit.Name, copy), 1);
            var next = new Dictionary<long, double>();
            var states = StatesOf(unit, step).Select(state => (state.Mw, Probability: state.Probability * factor));
            foreach (var (mw, probability) in states.Append((0, 1 - factor)).Where(state => state.Item2 > 0))
            {
                long added = (long)Math.Round(mw * 1e9);
                foreach (var (sum, before) in table)
                    next[sum + added] = next.GetValueOrDefault(sum + added) + before * probability;
            }
            table = next;
        }
        double loss = 0;
        double shortfallMw = 0;
        foreach (var (level, weight) in Weights.Index())
        {
            double scale = 1 + (level - Weights.Length / 2) * area.Load.UncertaintyPct / 100;
            double mw = loadMw[step] * scale + area.ConstantLoadMw;
            foreach (var (sum, probability) in table.Where(state => mw - state.Key / 1e9 > ToleranceMw))
            {
                loss += weight * probability;
                shortfallMw += weight * probability * (mw - sum / 1e9);
            }
        }
        return (loss, shortfallMw);
    }

    private (double Mw, double Probability)[] StatesOf(Unit unit, int step)
    {
        double rating = ValueOf(unit.Rating, step) ?? 1;
        if (unit.RatesPerH is { } rates)
        {
            // The lower states lead only to the first, so each is in balance with it.
            double[] weights =
            [
                1,
                .. Enumerable.Range(1, rates.Count - 1).Select(state => rates[0][state] / rates[state][0]),
            ];
            return [.. unit.StatesMw.Zip(weights, (mw, weight) => (mw * rating, weight / weights.Sum()))];
        }
        double scale = area.EmergencyAssistance.Contains(unit) ? 1 : area.OutageScale;
        double down = ValueOf(unit.VaryingOutages?.For, step) ?? unit.For ?? Lingering(unit, step);
        down = Math.Min(1, (down < 1 ? down * scale : 1) * (ValueOf(unit.VaryingOutages?.Factor, step) ?? 1));
        double derated = Math.Min(1 - down, unit.Dfor * scale ?? 0);
        return [(unit.CapacityMw * rating, 1 - down - derated), (unit.DeratedMw * rating ?? 0, derated), (0, down)];
    }

    private double Lingering(Unit unit, int lastStep)
    {
        double down = 0;
        for (int step = 0; step <= lastStep; step++)
        {
            double fails = 1 / (ValueOf(unit.VaryingOutages?.MttfH, step) ?? unit.MttfH.Value);
            double returns = 1 / (ValueOf(unit.VaryingOutages?.MttrH, step) ?? unit.MttrH.Value);
            down = step == 0 ? fails / (fails + returns) : down * (1 - returns) + (1 - down) * fails;
        }
        return down;
    }

    private double? ValueOf(Varying? quantity, int step)
    {
        if (quantity?.ByHour is { } byHour)
            return byHour[step % 24];
        if (quantity?.Points is not [var first, .., var last] points)
            return quantity?.Constant ?? quantity?.Series.Years[0].Mw.Span[step];
        double x = Math.Clamp(area.Weather[0].Series.Years[year].Mw.Span[step], first.X, last.X);
        var (left, right) = points.Zip(points.Skip(1)).First(pair => x <= pair.Second.X);
        return left.Y + (right.Y - left.Y) * (x - left.X) / (right.X - left.X);
    }
}
