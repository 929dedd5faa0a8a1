namespace GenBatch.Engine.Fleets;

/// <summary>A machine as a Markov chain in its steady state. Every way of describing a unit comes to this.</summary>
internal sealed class StateModel
{
    // Row by row; null when only the probabilities are known.
    private readonly double[]? frequenciesPerH;

    private StateModel(double[] availableMw, double[] probabilities, double[]? frequenciesPerH)
    {
        AvailableMw = availableMw;
        Probabilities = probabilities;
        int possible = 0;
        foreach (double probability in probabilities)
            possible += probability > 0 ? 1 : 0;
        // A machine that is always in one state makes no transitions, whatever times came with it.
        IsConstant = possible == 1;
        this.frequenciesPerH = IsConstant ? new double[Count * Count] : frequenciesPerH;
    }

    /// <summary>Highest first, so state 0 is the full capacity.</summary>
    public double[] AvailableMw { get; }

    public double[] Probabilities { get; }

    public int Count => AvailableMw.Length;

    public double CapacityMw => AvailableMw[0];

    public bool IsConstant { get; }

    public bool HasFrequencies => frequenciesPerH is not null;

    public double TransitionsPerH => frequenciesPerH?.Sum() ?? 0;

    public double MeanAvailableMw => AvailableMw.Zip(Probabilities, (mw, probability) => mw * probability).Sum();

    /// <summary>The probability of being below full capacity.</summary>
    public double OutageProbability
    {
        get
        {
            double sum = 0;
            for (int state = 1; state < Count; state++)
                sum += AvailableMw[state] < CapacityMw ? Probabilities[state] : 0;
            return sum;
        }
    }

    /// <param name="outageScale">Makes outages more frequent and no longer. A machine that is always out stays so.</param>
    public static StateModel Of(Unit unit, double outageScale) =>
        unit is { StatesMw: null, Dfor: null } && unit.OutageRate() is { } down
            ? TwoState(unit.CapacityMw, Math.Min(1, down * outageScale), unit.RepairTimeH())
            : Of(unit).WithOutagesScaled(outageScale);

    public static StateModel Of(Unit unit)
    {
        if (unit.StatesMw is not null)
            return General(unit, unit.StatesMw);
        double down = unit.OutageRate() ?? 0;
        if (unit is not { DeratedMw: { } deratedMw, Dfor: { } derated })
            return TwoState(unit.CapacityMw, down, unit.RepairTimeH());
        double? failures = down == 0 ? 0 : down / unit.RepairTimeH();
        double? deratings = derated == 0 ? 0 : derated / (unit.DeratedMttrH ?? unit.RepairTimeH());
        return new StateModel(
            [unit.CapacityMw, deratedMw, 0],
            [Math.Max(0, 1 - down - derated), derated, down],
            failures is { } f && deratings is { } d ? [0, d, f, d, 0, 0, f, 0, 0] : null
        );
    }

    public static StateModel TwoState(double capacityMw, double outageRate, double? mttrH) =>
        new(
            [capacityMw, 0],
            [1 - outageRate, outageRate],
            mttrH > 0 && outageRate / mttrH is { } f ? [0, f, f, 0] : null
        );

    public double FrequencyPerH(int from, int to) => frequenciesPerH?[from * Count + to] ?? 0;

    /// <summary>Infinite for a state that is never left or never entered.</summary>
    public double MeanStayH(int state)
    {
        double leavingPerH = 0;
        for (int to = 0; to < Count; to++)
            leavingPerH += FrequencyPerH(state, to);
        return leavingPerH > 0 ? Probabilities[state] / leavingPerH : double.PositiveInfinity;
    }

    public long LostMilliwatts(int state) => Milliwatts.From(CapacityMw) - Milliwatts.From(AvailableMw[state]);

    /// <summary>Singh's energy limit: every probability and frequency times the factor, and the rest to the down state.</summary>
    public StateModel WithAvailabilityScaled(double factor)
    {
        double[] availableMw = AvailableMw[^1] == 0 ? AvailableMw : [.. AvailableMw, 0];
        var probabilities = new double[availableMw.Length];
        for (int state = 0; state < Count; state++)
            probabilities[state] = Probabilities[state] * factor;
        probabilities[^1] += 1 - factor;
        return new StateModel(availableMw, probabilities, FrequenciesTimes(factor, availableMw.Length));
    }

    private static StateModel General(Unit unit, IReadOnlyList<double> statesMw)
    {
        int[] order = [.. Enumerable.Range(0, statesMw.Count).OrderByDescending(state => statesMw[state])];
        var weights = unit.RatesPerH is null ? unit.Probabilities ?? [] : MarkovChain.SteadyState(unit.RatesPerH);
        double total = weights.Sum();
        double[]? frequenciesPerH = unit.RatesPerH is not { } rates
            ? null
            :
            [
                .. order.SelectMany(from =>
                    order.Select(to => from == to ? 0 : weights[from] / total * rates[from][to])
                ),
            ];
        return new StateModel(
            [.. order.Select(state => statesMw[state])],
            [.. order.Select(state => weights[state] / total)],
            frequenciesPerH
        );
    }

    private StateModel WithOutagesScaled(double scale)
    {
        double outage = scale == 1 ? 0 : OutageProbability;
        if (outage == 0 || (outage >= 1 && scale > 1))
            return this;
        var probabilities = new double[Count];
        double up = Math.Max(0, 1 - outage * scale);
        for (int state = 0; state < Count; state++)
        {
            probabilities[state] =
                AvailableMw[state] < CapacityMw ? Probabilities[state] * scale
                : outage >= 1 ? (state == 0 ? up : 0)
                : AvailableMw[1] < CapacityMw ? up
                : Probabilities[state] * up / (1 - outage);
        }
        return new StateModel(AvailableMw, probabilities, IsConstant ? null : FrequenciesTimes(scale, Count));
    }

    private double[]? FrequenciesTimes(double factor, int states)
    {
        if (frequenciesPerH is null)
            return null;
        var scaled = new double[states * states];
        for (int from = 0; from < Count; from++)
        {
            for (int to = 0; to < Count; to++)
                scaled[from * states + to] = FrequencyPerH(from, to) * factor;
        }
        return scaled;
    }
}
