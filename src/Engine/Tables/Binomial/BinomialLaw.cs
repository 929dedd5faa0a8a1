using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>The outages of identical machines in closed form: binomial for two states, multinomial for more.</summary>
internal static class BinomialLaw
{
    private const double MostTerms = 2_000_000;

    public static void AddGroup(OutageDistribution outages, Group group)
    {
        // The multinomial law has too many terms for a large group with many states, so that is taken in a few lots.
        int lot = group.Count;
        while (lot > 1 && Terms(lot, group.Unit.Levels.Length) > MostTerms)
            lot = (lot + 1) / 2;
        for (int left = group.Count; left > 0; left -= lot)
            outages.Add(Of(group.Unit.Levels, Math.Min(lot, left)));
    }

    /// <summary>
    /// The probability of 0 to n successes. The recurrence runs outwards from the mode and is normalised afterwards,
    /// since neither the coefficients nor the powers are finite for a large group.
    /// </summary>
    internal static double[] Probabilities(int trials, double odds)
    {
        var weights = new double[trials + 1];
        int mode = (int)Math.Min(trials, (trials + 1) * (odds / (1 + odds)));
        weights[mode] = 1;
        for (int k = mode; k < trials && weights[k] > OutageDistribution.LeastProbability; k++)
            weights[k + 1] = weights[k] * odds * (trials - k) / (k + 1);
        for (int k = mode; k > 0 && weights[k] > OutageDistribution.LeastProbability; k--)
            weights[k - 1] = weights[k] / odds * k / (trials - k + 1);
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }

    private static double Terms(int machines, int states) =>
        Enumerable.Range(1, states - 1).Aggregate(1.0, (terms, i) => terms * (machines + i) / i);

    private static GridUnit Of(Level[] states, int machines)
    {
        var byCell = new SortedDictionary<int, Level>();
        Distribute(states.Length - 1, machines, cell: 0, probability: 1, relativeShare: 0);
        return new GridUnit([.. byCell.Values]);

        // Chooses how many of the remaining machines are in this state; the rest are in the states below it.
        void Distribute(int state, int remaining, int cell, double probability, double relativeShare)
        {
            double shareEach = states[state].FrequencyShare / states[state].Probability;
            if (state == 0)
            {
                cell += remaining * states[0].Cell;
                var sum = byCell.GetValueOrDefault(cell);
                byCell[cell] = new Level(
                    cell,
                    sum.Probability + probability,
                    sum.FrequencyShare + probability * (relativeShare + remaining * shareEach)
                );
                return;
            }
            double[] law = Probabilities(
                remaining,
                states[state].Probability / states.Take(state).Sum(below => below.Probability)
            );
            for (int k = 0; k <= remaining; k++)
            {
                if (probability * law[k] >= OutageDistribution.LeastProbability)
                {
                    Distribute(
                        state - 1,
                        remaining - k,
                        cell + k * states[state].Cell,
                        probability * law[k],
                        relativeShare + k * shareEach
                    );
                }
            }
        }
    }
}
