using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Reads a table at many places. The loop does nothing else, so that many reads are under way at once. The processor's
/// own gather instruction was no quicker.
/// </summary>
internal static class LookUps
{
    /// <param name="table">What to read.</param>
    /// <param name="origin">The index from which the places are counted.</param>
    /// <param name="places">They may be the same memory as the values.</param>
    /// <param name="values">Gets one for each place.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Read<T>(T[] table, int origin, ReadOnlySpan<Vector512<int>> places, Span<Vector512<T>> values)
        where T : unmanaged
    {
        ref T zero = ref table[origin];
        for (int i = 0; i < places.Length; i++)
        {
            Debug.Assert(AreWithin(places[i] + Vector512.Create(origin), table.Length));
            ref int place = ref Unsafe.As<Vector512<int>, int>(ref Unsafe.AsRef(in places[i]));
            ref T value = ref Unsafe.As<Vector512<T>, T>(ref values[i]);
            ReadFour(ref zero, ref place, ref value, lane: 0);
            ReadFour(ref zero, ref place, ref value, lane: 4);
            ReadFour(ref zero, ref place, ref value, lane: 8);
            ReadFour(ref zero, ref place, ref value, lane: 12);
        }
    }

    public static Span<int> LanesOf(Span<Vector512<int>> vectors) => MemoryMarshal.Cast<Vector512<int>, int>(vectors);

    private static bool AreWithin(Vector512<int> indices, int length) =>
        Vector512.LessThanAll(indices.AsUInt32(), Vector512.Create((uint)length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ReadFour<T>(ref T table, ref int places, ref T values, int lane)
    {
        Debug.Assert(lane + 4 <= Draws.Lanes);
        Unsafe.Add(ref values, lane) = Unsafe.Add(ref table, Unsafe.Add(ref places, lane));
        Unsafe.Add(ref values, lane + 1) = Unsafe.Add(ref table, Unsafe.Add(ref places, lane + 1));
        Unsafe.Add(ref values, lane + 2) = Unsafe.Add(ref table, Unsafe.Add(ref places, lane + 2));
        Unsafe.Add(ref values, lane + 3) = Unsafe.Add(ref table, Unsafe.Add(ref places, lane + 3));
    }
}
