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
            outages.Add(AsOneUnit(group.Unit.Levels, Math.Min(lot, left)));
    }

    /// <summary>
    /// The probability of 0 to n successes. The recurrence runs outwards from the mode and is normalised afterwards,
    /// since neither the coefficients nor the powers are finite for a large group.
    /// </summary>
    private static double[] Probabilities(int trials, double odds)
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

    /// <summary>The number of ways to share the machines among the states.</summary>
    private static double Terms(int machines, int states)
    {
        double terms = 1;
        for (int i = 1; i < states; i++)
            terms = terms * (machines + i) / i;
        return terms;
    }

    private static GridUnit AsOneUnit(Level[] states, int machines)
    {
        var byCell = new SortedDictionary<int, Level>();
        Distribute(states.Length - 1, machines, cell: 0, probability: 1, relativeShare: 0);
        return new GridUnit([.. byCell.Values]);

        // Chooses how many of the remaining machines are in this state; the rest are in the states below it.
        // The relative share is the frequency share divided by the probability, which adds up over the machines.
        void Distribute(int state, int remaining, int cell, double probability, double relativeShare)
        {
            var level = states[state];
            double shareEach = level.FrequencyShare / level.Probability;
            if (state == 0)
            {
                Record(cell + remaining * level.Cell, probability, relativeShare + remaining * shareEach);
                return;
            }
            double odds = level.Probability / states.Take(state).Sum(below => below.Probability);
            double[] law = Probabilities(remaining, odds);
            for (int k = 0; k <= remaining; k++)
            {
                double joint = probability * law[k];
                if (joint >= OutageDistribution.LeastProbability)
                    Distribute(state - 1, remaining - k, cell + k * level.Cell, joint, relativeShare + k * shareEach);
            }
        }

        void Record(int cell, double probability, double relativeShare)
        {
            var sum = byCell.GetValueOrDefault(cell);
            double frequencyShare = sum.FrequencyShare + probability * relativeShare;
            byCell[cell] = new Level(cell, sum.Probability + probability, frequencyShare);
        }
    }
}
