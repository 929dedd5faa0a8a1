namespace GenBatch.Engine.OutageTables;

/// <summary>The spacing of an outage table's cells.</summary>
/// <param name="StepMilliwatts">The outage that one cell stands for.</param>
/// <param name="SpanMw">The largest possible outage.</param>
/// <param name="IsCoarsened">The exact grid was too fine to hold, so outages are rounded though nobody asked.</param>
internal readonly record struct Grid(long StepMilliwatts, double SpanMw, bool IsCoarsened)
{
    public const int MostCells = 5_000_000;

    private const int CoarsenedCells = 1_000_000;

    public double StepMw => Milliwatts.ToMw(StepMilliwatts);

    public double Cells => SpanMw / StepMw + 1;

    public static Grid For(Area area, double? stepMw) => For(area.AllUnits(), area.EmergencyAssistance, stepMw);

    /// <summary>The step asked for, or else the greatest common divisor of the outages that can occur.</summary>
    public static Grid For(IReadOnlyList<Unit> units, IReadOnlyList<Unit> emergency, double? stepMw)
    {
        long divisor = 0;
        long span = 0;
        var all = emergency.Count == 0 ? units : [.. units, .. emergency];
        foreach (var unit in all)
        {
            bool isFirm = unit.For == 0 && unit.Dfor is null && unit.EnergyMwhPerWeek is null;
            if (unit.Count == 0 || isFirm)
                continue;
            long capacity = Milliwatts.From(unit.CapacityMw);
            span += capacity * unit.Count;
            if (unit.StatesMw is null || unit.EnergyMwhPerWeek is not null)
                Include(capacity);
            if (unit.DeratedMw is { } deratedMw)
                Include(capacity - Milliwatts.From(deratedMw));
            for (int state = 0; state < unit.StatesMw?.Count; state++)
                Include(capacity - Milliwatts.From(unit.StatesMw[state]));
        }

        double spanMw = Milliwatts.ToMw(span);
        if (stepMw is { } askedMw)
            return new Grid(Milliwatts.From(askedMw), spanMw, IsCoarsened: false);
        long step = divisor > 0 ? divisor : Milliwatts.From(1);
        if (span / step < MostCells)
            return new Grid(step, spanMw, IsCoarsened: false);
        return new Grid(RoundStepAbove(span / CoarsenedCells), spanMw, IsCoarsened: true);

        void Include(long outage) => divisor = Milliwatts.GreatestCommonDivisor(outage, divisor);
    }

    /// <summary>The least of 1, 2, 5, 10, 20, 50 and so on that reaches the given size.</summary>
    public static long RoundStepAbove(long milliwatts)
    {
        long decade = 1;
        while (decade * 5 < milliwatts)
            decade *= 10;
        if (decade >= milliwatts)
            return decade;
        if (decade * 2 >= milliwatts)
            return decade * 2;
        return decade * 5;
    }

    public double ToMw(int cell) => Milliwatts.ToMw(cell * StepMilliwatts);
}
