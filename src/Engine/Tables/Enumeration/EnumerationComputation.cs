using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>
/// Visits every state by its number, which is split into low and high digits. The low digits are decoded once for a
/// slice and the high digits once for each run through the low ones, which leaves two multiplications for each state.
/// </summary>
internal sealed class EnumerationComputation(Question question, Enumeration method)
    : VisitingComputation(question, method, Slice)
{
    private const int LeastLowStates = 512;
    private const long StatesPerSlice = 1L << 29;

    protected override bool IsExhaustive => true;

    protected override Visit VisitSlice(GridUnit[] machines, int slice, CancellationToken cancellation)
    {
        var (lowDigits, lowStates, highStates, highPerSlice) = Split(machines);
        // A probability and a frequency share go together in one vector.
        var lowCells = new int[lowStates];
        var lowValues = new Vector128<double>[lowStates];
        for (int number = 0; number < lowStates; number++)
        {
            var state = Decode(machines.AsSpan(0, lowDigits), number);
            lowCells[number] = state.Cell;
            lowValues[number] = Vector128.Create(state.Probability, state.FrequencyShare);
        }

        var table = new Vector128<double>[machines.Sum(machine => machine.Levels[^1].Cell) + 1];
        long first = slice * highPerSlice;
        long end = Math.Min(highStates, first + highPerSlice);
        for (long number = first; number < end; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            VisitLowStates(Decode(machines.AsSpan(lowDigits), number), lowCells, lowValues, table);
        }
        var levels = table.Select((sum, cell) => new Level(cell, sum[0], sum[1]));
        return new Visit([.. levels.Where(level => level.Probability > 0)], (end - first) * lowStates, Progress: []);
    }

    private static Slicing Slice(GridUnit[] machines)
    {
        double states = machines.Aggregate(1.0, (product, machine) => product * machine.Levels.Length);
        if (states > Enumeration.MostStates)
        {
            double bits = machines.Sum(machine => Math.Log2(machine.Levels.Length));
            throw AdequacyException.Of(
                "method",
                $"These {machines.Length:N0} machines have 2^{bits:0.#} states; enumeration takes at most 2^40. "
                    + "Use convolution, which gives the same table."
            );
        }
        var (_, lowStates, highStates, highPerSlice) = Split(machines);
        int slices = (int)((highStates - 1) / highPerSlice + 1);
        double statesEach = lowStates * Math.Min(highStates, highPerSlice);
        return new Slicing(slices, statesEach, SecondsEach: 1e-4 + statesEach * 1e-9);
    }

    private static (int LowDigits, long LowStates, long HighStates, long HighPerSlice) Split(GridUnit[] machines)
    {
        int lowDigits = 0;
        long lowStates = 1;
        while (lowDigits < machines.Length && lowStates < LeastLowStates)
        {
            lowStates *= machines[lowDigits].Levels.Length;
            lowDigits++;
        }
        long highStates = machines.Skip(lowDigits).Aggregate(1L, (product, machine) => product * machine.Levels.Length);
        return (lowDigits, lowStates, highStates, StatesPerSlice / lowStates);
    }

    /// <summary>The state with this number, in the mixed radix of the machines' state counts.</summary>
    private static Level Decode(ReadOnlySpan<GridUnit> machines, long number)
    {
        var state = new Level(0, 1, 0);
        foreach (var machine in machines)
        {
            var (rest, digit) = Math.DivRem(number, machine.Levels.Length);
            var level = machine.Levels[digit];
            double frequencyShare = state.FrequencyShare * level.Probability + state.Probability * level.FrequencyShare;
            state = new Level(state.Cell + level.Cell, state.Probability * level.Probability, frequencyShare);
            number = rest;
        }
        return state;
    }

    /// <summary>Adds to the table every state that has these high digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void VisitLowStates(Level high, int[] cells, Vector128<double>[] values, Vector128<double>[] table)
    {
        var probability = Vector128.Create(high.Probability);
        var share = Vector128.Create(0, high.FrequencyShare);
        Debug.Assert(high.Cell >= 0 && high.Cell < table.Length);
        ref var origin = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(table), high.Cell);
        for (int i = 0; i < cells.Length; i++)
        {
            // The table is as long as the largest outage, so no sum of a high and a low cell can pass its end.
            Debug.Assert(cells[i] >= 0 && high.Cell + cells[i] < table.Length);
            var lowProbability = Vector128.Create(values[i].ToScalar());
            Unsafe.Add(ref origin, cells[i]) += values[i] * probability + lowProbability * share;
        }
    }
}
