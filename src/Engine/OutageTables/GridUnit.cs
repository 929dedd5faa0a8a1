using GenBatch.Engine.Markov;

namespace GenBatch.Engine.OutageTables;

/// <summary>An outage level that can occur.</summary>
/// <param name="Cell">The outage, in steps of the grid.</param>
/// <param name="Probability">The probability of just this outage.</param>
/// <param name="FrequencyShare">
/// The cumulative frequency of this level or more, less that of the next level, per hour. It has a sign.
/// Unlike the frequency of the level itself, it convolves, and sums from the tail to cumulative frequencies.
/// </param>
internal readonly record struct Level(int Cell, double Probability, double FrequencyShare);

/// <summary>Identical machines.</summary>
internal readonly record struct Group(GridUnit Unit, int Count);

/// <summary>A machine, or a group of them, as ascending outage levels on a grid. Small machines sort first.</summary>
internal sealed class GridUnit(Level[] levels, bool hasFrequencies = true) : IComparable<GridUnit>
{
    public Level[] Levels { get; } = levels;

    public bool HasFrequencies { get; } = hasFrequencies;

    public static GridUnit Of(Unit unit, double outageScale, Grid grid) =>
        OfPlain(unit, outageScale, grid) ?? Of(StateModel.Of(unit, outageScale), grid);

    /// <summary>
    /// Singh's rounding: a state between two grid points is split between them so as to keep its mean, and a frequency
    /// is multiplied by the weights of both its ends. A state on the grid is the special case with one weight of 1.
    /// </summary>
    public static GridUnit Of(StateModel states, Grid grid)
    {
        // Validation keeps the states to Limits.StatesPerUnit, so the stack has room.
        Span<Piece> pieces = stackalloc Piece[2 * states.Count];
        pieces = pieces[..Split(states, grid.StepMilliwatts, pieces)];
        Span<Level> levels = stackalloc Level[pieces.Length];
        int count = 0;
        double frequencyAtLevel = 0;
        int next = 0;
        while (next < pieces.Length)
        {
            int cell = pieces[next].Cell;
            double probability = 0;
            while (next < pieces.Length && pieces[next].Cell == cell)
            {
                probability += pieces[next].Weight * states.Probabilities[pieces[next].State];
                next++;
            }
            double frequencyAbove = FrequencyPerH(states, pieces[..next], pieces[next..]);
            levels[count++] = new Level(cell, probability, frequencyAtLevel - frequencyAbove);
            frequencyAtLevel = frequencyAbove;
        }
        return new GridUnit([.. levels[..count]], states.HasFrequencies);
    }

    public int CompareTo(GridUnit? other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (Levels[^1].Cell != other.Levels[^1].Cell)
            return Levels[^1].Cell.CompareTo(other.Levels[^1].Cell);
        if (Levels.Length != other.Levels.Length)
            return Levels.Length.CompareTo(other.Levels.Length);
        for (int i = 0; i < Levels.Length; i++)
        {
            var mine = Levels[i];
            var theirs = other.Levels[i];
            if (mine.Cell != theirs.Cell)
                return mine.Cell.CompareTo(theirs.Cell);
            if (mine.Probability != theirs.Probability)
                return mine.Probability.CompareTo(theirs.Probability);
            if (mine.FrequencyShare != theirs.FrequencyShare)
                return mine.FrequencyShare.CompareTo(theirs.FrequencyShare);
        }
        return 0;
    }

    /// <summary>
    /// A two-state unit that lies on the grid, or null for any other. The bits are those that its
    /// <see cref="StateModel"/> would give, but a sweep is spared making one for each unit of each case.
    /// </summary>
    private static GridUnit? OfPlain(Unit unit, double outageScale, Grid grid)
    {
        if (!unit.HasTwoStates() || unit.OutageRate() >= 1)
            return null;
        double down = (unit.OutageRate() ?? 0) * outageScale;
        double mttrH = unit.RepairTimeH() ?? 0;
        var (cell, rest) = Math.DivRem(Milliwatts.From(unit.CapacityMw), grid.StepMilliwatts);
        bool changesState = down > 0 && down < 1 && mttrH > 0;
        if (!changesState || cell == 0 || rest != 0)
            return null;
        return new GridUnit([new Level(0, 1 - down, -down / mttrH), new Level((int)cell, down, down / mttrH)]);
    }

    /// <summary>Puts each possible state on the one or two cells around it, in order of cell.</summary>
    /// <returns>The number of pieces.</returns>
    private static int Split(StateModel states, long stepMilliwatts, Span<Piece> pieces)
    {
        int count = 0;
        for (int state = 0; state < states.Count; state++)
        {
            if (states.Probabilities[state] == 0)
                continue;
            var (cell, rest) = Math.DivRem(states.LostMilliwatts(state), stepMilliwatts);
            Insert(pieces, count++, new Piece((int)cell, state, (stepMilliwatts - rest) / (double)stepMilliwatts));
            if (rest > 0)
                Insert(pieces, count++, new Piece((int)cell + 1, state, rest / (double)stepMilliwatts));
        }
        return count;
    }

    private static void Insert(Span<Piece> sorted, int count, Piece piece)
    {
        int at = count;
        while (at > 0 && sorted[at - 1].Cell > piece.Cell)
        {
            sorted[at] = sorted[at - 1];
            at--;
        }
        sorted[at] = piece;
    }

    /// <summary>How often the machine passes from any of the lower pieces to any of the higher.</summary>
    private static double FrequencyPerH(StateModel states, ReadOnlySpan<Piece> lower, ReadOnlySpan<Piece> higher)
    {
        double sum = 0;
        foreach (var from in lower)
        {
            foreach (var to in higher)
                sum += states.FrequencyPerH(from.State, to.State) * from.Weight * to.Weight;
        }
        return sum;
    }

    /// <summary>The share of a state that rounding puts on one cell.</summary>
    private readonly record struct Piece(int Cell, int State, double Weight);
}
