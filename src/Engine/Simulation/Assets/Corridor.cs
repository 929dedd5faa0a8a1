namespace GenBatch.Engine.Simulation;

/// <summary>Ties between the same two areas, which carry power as one, within any interface.</summary>
internal sealed class Corridor(TieModel[] ties, InterfaceModel? limit)
{
    public TieModel[] Ties => ties;

    public int From { get; } = ties[0].From;

    public int To { get; } = ties[0].To;

    /// <summary>Whether its limits differ between steps, forced outages aside.</summary>
    public bool Changes => limit?.Changes == true || Array.Exists(ties, tie => tie.Changes);

    /// <summary>One for each pair of areas that any tie joins.</summary>
    public static Corridor[] AllOf(TieModel[] ties, InterfaceModel[] interfaces)
    {
        var limits = interfaces.ToDictionary(limit => PairOf(limit.From, limit.To));
        var pairs = ties.GroupBy(tie => PairOf(tie.From, tie.To));
        return [.. pairs.Select(pair => new Corridor([.. pair], limits.GetValueOrDefault(pair.Key)))];

        static (int, int) PairOf(int one, int other) => (Math.Min(one, other), Math.Max(one, other));
    }

    /// <summary>The limits of one of its ties, forwards being from <see cref="From"/>.</summary>
    public (double ForwardMw, double ReverseMw) Of(TieModel tie, int step)
    {
        var (alongMw, againstMw) = tie.At(step);
        return tie.From == From ? (alongMw, againstMw) : (againstMw, alongMw);
    }

    /// <summary>The most that its interface lets out of one end.</summary>
    public double MostMwOutOf(int area, int step) => limit?.MwOutOf(area, step) ?? double.PositiveInfinity;

    /// <summary>What it can carry with the outages in these <see cref="OutageSlots"/>.</summary>
    public (double ForwardMw, double ReverseMw) At(int step, long[] slots)
    {
        double forwardMw = 0;
        double reverseMw = 0;
        foreach (var tie in ties)
        {
            var (alongMw, againstMw) = slots[tie.Slot] == 0 ? Of(tie, step) : (0, 0);
            forwardMw += alongMw;
            reverseMw += againstMw;
        }
        return (
            double.MinNative(forwardMw, MostMwOutOf(From, step)),
            double.MinNative(reverseMw, MostMwOutOf(To, step))
        );
    }
}
