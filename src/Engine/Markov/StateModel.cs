namespace GenBatch.Engine.Markov;

/// <summary>A machine as a Markov chain in its steady state. Every way of describing a unit comes to this.</summary>
internal sealed class StateModel
{
    // How often each state leads to each other, row by row; null when only the probabilities are known.
    private readonly double[]? frequenciesPerH;

    private StateModel(double[] availableMw, double[] probabilities, double[]? frequenciesPerH)
    {
        AvailableMw = availableMw;
        Probabilities = probabilities;
        int possibleStates = 0;
        foreach (double probability in probabilities)
        {
            if (probability > 0)
                possibleStates++;
        }
        IsConstant = possibleStates == 1;
        // A machine that is always in one state makes no transitions, whatever times came with it.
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

    /// <summary>Whether it is never at full capacity, however its outage probability is rounded.</summary>
    public bool IsAlwaysOut => Enumerable.Range(0, Count).All(state => IsOutage(state) || Probabilities[state] == 0);

    /// <summary>The probability of being below full capacity.</summary>
    public double OutageProbability
    {
        get
        {
            double sum = 0;
            for (int state = 1; state < Count; state++)
            {
                if (IsOutage(state))
                    sum += Probabilities[state];
            }
            return sum;
        }
    }

    /// <summary>
    /// The unit with its outages made more frequent by a factor, and no longer. A machine that is always out stays so.
    /// </summary>
    public static StateModel Of(Unit unit, double outageScale)
    {
        if (unit.HasTwoStates() && unit.OutageRate() is { } outageRate and < 1)
            return TwoState(unit.CapacityMw, Math.Min(1, outageRate * outageScale), unit.RepairTimeH());
        return Of(unit).WithOutagesScaled(outageScale);
    }

    public static StateModel Of(Unit unit)
    {
        if (unit.StatesMw is not null)
            return General(unit, unit.StatesMw);
        if (unit is { DeratedMw: { } deratedMw, Dfor: { } deratedRate })
            return ThreeState(unit, deratedMw, deratedRate);
        return TwoState(unit.CapacityMw, unit.OutageRate() ?? 0, unit.RepairTimeH());
    }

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

    /// <summary>
    /// Singh's energy limit: every probability and frequency is multiplied by the factor, and the probability that is
    /// left goes to the down state.
    /// </summary>
    public StateModel WithAvailabilityScaled(double factor)
    {
        double[] availableMw = AvailableMw[^1] == 0 ? AvailableMw : [.. AvailableMw, 0];
        var probabilities = new double[availableMw.Length];
        for (int state = 0; state < Count; state++)
            probabilities[state] = Probabilities[state] * factor;
        probabilities[^1] += 1 - factor;
        return new StateModel(availableMw, probabilities, FrequenciesTimes(factor, availableMw.Length));
    }

    private static StateModel TwoState(double capacityMw, double outageRate, double? mttrH)
    {
        double[]? frequenciesPerH = null;
        if (mttrH > 0)
        {
            double failuresPerH = outageRate / mttrH.Value;
            frequenciesPerH = [0, failuresPerH, failuresPerH, 0];
        }
        return new StateModel([capacityMw, 0], [1 - outageRate, outageRate], frequenciesPerH);
    }

    /// <summary>Up, derated and down. The last two are entered from, and left for, the up state alone.</summary>
    private static StateModel ThreeState(Unit unit, double deratedMw, double deratedRate)
    {
        double outageRate = unit.OutageRate() ?? 0;
        double? failuresPerH = outageRate == 0 ? 0 : outageRate / unit.RepairTimeH();
        double? deratingsPerH = deratedRate == 0 ? 0 : deratedRate / (unit.DeratedMttrH ?? unit.RepairTimeH());
        double[]? frequenciesPerH = null;
        if (failuresPerH is { } failures && deratingsPerH is { } deratings)
            frequenciesPerH = [0, deratings, failures, deratings, 0, 0, failures, 0, 0];
        double upRate = Math.Max(0, 1 - outageRate - deratedRate);
        return new StateModel([unit.CapacityMw, deratedMw, 0], [upRate, deratedRate, outageRate], frequenciesPerH);
    }

    private static StateModel General(Unit unit, IReadOnlyList<double> statesMw)
    {
        int[] order = [.. Enumerable.Range(0, statesMw.Count).OrderByDescending(state => statesMw[state])];
        var weights = unit.RatesPerH is null ? unit.Probabilities ?? [] : MarkovChain.SteadyState(unit.RatesPerH);
        double total = weights.Sum();
        double[] availableMw = [.. order.Select(state => statesMw[state])];
        double[] probabilities = [.. order.Select(state => weights[state] / total)];
        if (unit.RatesPerH is not { } rates)
            return new StateModel(availableMw, probabilities, frequenciesPerH: null);

        var frequenciesPerH = new double[order.Length * order.Length];
        for (int from = 0; from < order.Length; from++)
        {
            for (int to = 0; to < order.Length; to++)
            {
                if (from != to)
                    frequenciesPerH[from * order.Length + to] = probabilities[from] * rates[order[from]][order[to]];
            }
        }
        return new StateModel(availableMw, probabilities, frequenciesPerH);
    }

    private bool IsOutage(int state) => AvailableMw[state] < CapacityMw;

    private StateModel WithOutagesScaled(double scale)
    {
        if (scale == 1)
            return this;
        double outage = OutageProbability;
        if (outage == 0 || outage >= 1 || IsAlwaysOut)
            return this;

        // The states at full capacity share what the outages leave, in their old proportions.
        double up = Math.Max(0, 1 - outage * scale);
        bool isAllInFirstState = IsOutage(1);
        var probabilities = new double[Count];
        for (int state = 0; state < Count; state++)
        {
            if (IsOutage(state))
                probabilities[state] = Probabilities[state] * scale;
            else if (!isAllInFirstState)
                probabilities[state] = Probabilities[state] * up / (1 - outage);
        }
        if (isAllInFirstState)
            probabilities[0] = up;
        return new StateModel(AvailableMw, probabilities, IsConstant ? null : FrequenciesTimes(scale, Count));
    }

    /// <summary>The scaled frequencies, in a square that may have room for one more state.</summary>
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
