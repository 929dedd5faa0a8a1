using GenBatch.Engine.Markov;

namespace GenBatch.Engine.OutageTables;

/// <summary>An outage level that can occur.</summary>
/// <param name="FrequencyShare">
/// The cumulative frequency of this level or more, less that of the next level, per hour. It has a sign.
/// Unlike the frequency of the level itself, it convolves, and sums from the tail to cumulative frequencies.
/// </param>
internal readonly record struct Level(int Cell, double Probability, double FrequencyShare);

/// <summary>
/// A machine, or a group of them, as outage levels on a grid, ascending. It sorts small machines first.
/// </summary>
internal sealed class GridUnit(Level[] levels, bool hasFrequencies = true) : IComparable<GridUnit>
{
    public Level[] Levels { get; } = levels;

    public bool HasFrequencies { get; } = hasFrequencies;

    /// <summary>
    /// The same as going by the unit's <see cref="StateModel"/>, but with no garbage for a plain unit on the grid.
    /// </summary>
    public static GridUnit Of(Unit unit, double outageScale, Grid grid)
    {
        if (
            unit is not { StatesMw: null, Dfor: null }
            || unit.OutageRate() * outageScale is not (> 0 and < 1 and var down)
            || unit.RepairTimeH() is not (> 0 and var mttrH)
            || Math.DivRem(Milliwatts.From(unit.CapacityMw), grid.StepMilliwatts) is not (> 0 and var cell, 0)
        )
        {
            return Of(StateModel.Of(unit, outageScale), grid);
        }
        return new GridUnit([new Level(0, 1 - down, -down / mttrH), new Level((int)cell, down, down / mttrH)]);
    }

    /// <summary>
    /// Singh's rounding: a state between two grid points is split between them so as to keep its mean, and a frequency
    /// is multiplied by the weights of both its ends. A state on the grid is the special case with one weight of 1.
    /// </summary>
    public static GridUnit Of(StateModel states, Grid grid)
    {
        Span<(int Cell, int State, double Weight)> halves = stackalloc (int, int, double)[2 * states.Count];
        int count = 0;
        for (int state = 0; state < states.Count; state++)
        {
            if (states.Probabilities[state] == 0)
                continue;
            var (cell, rest) = Math.DivRem(states.LostMilliwatts(state), grid.StepMilliwatts);
            Insert(halves, ref count, ((int)cell, state, (grid.StepMilliwatts - rest) / (double)grid.StepMilliwatts));
            if (rest > 0)
                Insert(halves, ref count, ((int)cell + 1, state, rest / (double)grid.StepMilliwatts));
        }

        Span<Level> levels = stackalloc Level[count];
        int found = 0;
        double frequencyAtLevel = 0;
        for (int first = 0, end; first < count; first = end)
        {
            double probability = 0,
                frequencyAbove = 0;
            for (end = first; end < count && halves[end].Cell == halves[first].Cell; end++)
                probability += halves[end].Weight * states.Probabilities[halves[end].State];
            foreach (var from in halves[..end])
            {
                foreach (var to in halves[end..count])
                    frequencyAbove += states.FrequencyPerH(from.State, to.State) * from.Weight * to.Weight;
            }
            levels[found++] = new Level(halves[first].Cell, probability, frequencyAtLevel - frequencyAbove);
            frequencyAtLevel = frequencyAbove;
        }
        return new GridUnit([.. levels[..found]], states.HasFrequencies);
    }

    public int CompareTo(GridUnit? other)
    {
        ArgumentNullException.ThrowIfNull(other);
        int order = (Levels[^1].Cell, Levels.Length).CompareTo((other.Levels[^1].Cell, other.Levels.Length));
        for (int i = 0; order == 0 && i < Levels.Length; i++)
        {
            Level mine = Levels[i],
                theirs = other.Levels[i];
            order =
                mine.Cell != theirs.Cell ? mine.Cell.CompareTo(theirs.Cell)
                : mine.Probability != theirs.Probability ? mine.Probability.CompareTo(theirs.Probability)
                : mine.FrequencyShare.CompareTo(theirs.FrequencyShare);
        }
        return order;
    }

    private static void Insert(
        Span<(int Cell, int State, double Weight)> halves,
        ref int count,
        (int Cell, int State, double Weight) half
    )
    {
        int at = count++;
        for (; at > 0 && halves[at - 1].Cell > half.Cell; at--)
            halves[at] = halves[at - 1];
        halves[at] = half;
    }
}

/// <summary>Identical machines.</summary>
internal readonly record struct Group(GridUnit Unit, int Count);
