namespace GenBatch.Engine.Markov;

/// <summary>Continuous-time Markov chains, given as rates from the row's state to the column's.</summary>
internal static class MarkovChain
{
    /// <summary>
    /// A pair of states with no way from the first to the second, or null if every state leads to every other.
    /// </summary>
    public static (int From, int To)? FindDeadEnd(IReadOnlyList<IReadOnlyList<double>> rates)
    {
        int unreached = Array.IndexOf(Reached(rates.Count, (from, to) => rates[from][to] > 0), false);
        int stranded = Array.IndexOf(Reached(rates.Count, (from, to) => rates[to][from] > 0), false);
        if (stranded >= 0)
            return (stranded, 0);
        if (unreached >= 0)
            return (0, unreached);
        return null;
    }

    /// <summary>
    /// Weights in proportion to the steady-state probabilities, by Grassmann, Taksar and Heyman's state reduction.
    /// It never subtracts, so rare states keep their digits.
    /// </summary>
    public static double[] SteadyState(IReadOnlyList<IReadOnlyList<double>> ratesPerH)
    {
        double[][] rates = [.. ratesPerH.Select(row => row.ToArray())];
        for (int last = rates.Length - 1; last > 0; last--)
        {
            double leaving = rates[last].Take(last).Sum();
            for (int from = 0; from < last; from++)
            {
                rates[from][last] /= leaving;
                for (int to = 0; to < last; to++)
                    rates[from][to] += rates[from][last] * rates[last][to];
            }
        }
        var weights = new double[rates.Length];
        weights[0] = 1;
        for (int to = 1; to < weights.Length; to++)
        {
            for (int from = 0; from < to; from++)
                weights[to] += weights[from] * rates[from][to];
        }
        return weights;
    }

    /// <summary>Which states can be reached from state 0.</summary>
    private static bool[] Reached(int count, Func<int, int, bool> leadsTo)
    {
        var reached = new bool[count];
        var pending = new Stack<int>([0]);
        reached[0] = true;
        while (pending.TryPop(out int from))
        {
            for (int to = 0; to < count; to++)
            {
                if (!reached[to] && leadsTo(from, to))
                {
                    reached[to] = true;
                    pending.Push(to);
                }
            }
        }
        return reached;
    }
}
