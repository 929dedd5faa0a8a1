using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>
/// A state's number is split into low and high digits. The low digits are decoded once for a slice and the high
/// digits once for each run through the low ones, which leaves two multiplications for each state.
/// </summary>
internal sealed class EnumerationComputation : VisitingComputation
{
    private const int LeastLowStates = 512;
    private const long StatesPerSlice = 1L << 29;

    public EnumerationComputation(Question question, Enumeration method)
        : base(question, method) =>
        Cut(machines =>
        {
            if (machines.Aggregate(1.0, (states, machine) => states * machine.Levels.Length) > Enumeration.MostStates)
            {
                double bits = machines.Sum(machine => Math.Log2(machine.Levels.Length));
                throw new AdequacyException([
                    new Fault(
                        "method",
                        $"These {machines.Length:N0} machines have 2^{bits:0.#} states; enumeration takes at most 2^40. "
                            + "Use convolution, which gives the same table."
                    ),
                ]);
            }
            var (_, lowStates, highStates, highPerSlice) = Split(machines);
            double states = lowStates * Math.Min(highStates, highPerSlice);
            return ((int)((highStates - 1) / highPerSlice + 1), states, 1e-4 + states * 1e-9);
        });

    protected override bool IsExhaustive => true;

    protected override Visit VisitSlice(GridUnit[] machines, int slice, CancellationToken cancellation)
    {
        var (lowDigits, lowStates, highStates, highPerSlice) = Split(machines);
        Level[] low =
        [
            .. Enumerable.Range(0, (int)lowStates).Select(number => Decode(machines.AsSpan(0, lowDigits), number)),
        ];
        int[] lowCells = [.. low.Select(level => level.Cell)];
        Vector128<double>[] lowValues =
        [
            .. low.Select(level => Vector128.Create(level.Probability, level.FrequencyShare)),
        ];
        var table = new Vector128<double>[machines.Sum(machine => machine.Levels[^1].Cell) + 1];

        long first = slice * highPerSlice,
            end = Math.Min(highStates, first + highPerSlice);
        for (long number = first; number < end; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            VisitLowStates(Decode(machines.AsSpan(lowDigits), number), lowCells, lowValues, table);
        }
        Level[] levels =
        [
            .. table.Select((sum, cell) => new Level(cell, sum[0], sum[1])).Where(level => level.Probability > 0),
        ];
        return new Visit(levels, (end - first) * lowStates, []);
    }

    private static (int LowDigits, long LowStates, long HighStates, long HighPerSlice) Split(GridUnit[] machines)
    {
        int digits = 0;
        long low = 1;
        while (digits < machines.Length && low < LeastLowStates)
            low *= machines[digits++].Levels.Length;
        long high = machines.Skip(digits).Aggregate(1L, (states, machine) => states * machine.Levels.Length);
        return (digits, low, high, StatesPerSlice / low);
    }

    /// <summary>The state with this number, in the mixed radix of the machines' state counts.</summary>
    private static Level Decode(ReadOnlySpan<GridUnit> machines, long number)
    {
        var state = new Level(0, 1, 0);
        foreach (var machine in machines)
        {
            (number, long digit) = Math.DivRem(number, machine.Levels.Length);
            var level = machine.Levels[digit];
            state = new Level(
                state.Cell + level.Cell,
                state.Probability * level.Probability,
                state.FrequencyShare * level.Probability + state.Probability * level.FrequencyShare
            );
        }
        return state;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void VisitLowStates(Level high, int[] cells, Vector128<double>[] values, Vector128<double>[] table)
    {
        Vector128<double> probability = Vector128.Create(high.Probability),
            share = Vector128.Create(0, high.FrequencyShare);
        // The table is as long as the largest outage, so no sum of a high and a low cell can pass its end.
        ref var origin = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(table), high.Cell);
        for (int i = 0; i < cells.Length; i++)
        {
            Unsafe.Add(ref origin, cells[i]) +=
                values[i] * probability + Vector128.Create(values[i].ToScalar()) * share;
        }
    }
}
