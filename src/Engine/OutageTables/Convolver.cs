using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.OutageTables;

/// <summary>
/// The inner loops of convolution. They work in place from the highest cell down to the lowest, since each cell reads
/// only itself and cells below it, which are still old. Their vector and scalar parts do the same operations in the
/// same order, so the vector width changes no bit.
/// </summary>
internal static class Convolver
{
    /// <summary>Adds a unit that has nothing out in one state, and <c>down.Cell</c> out in the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddTwoLevels(double[] probability, double[] frequency, int low, int high, Level up, Level down)
    {
        Debug.Assert(probability.Length == frequency.Length);
        ref double p = ref probability[0];
        ref double f = ref frequency[0];
        var upP = Vector512.Create(up.Probability);
        var upF = Vector512.Create(up.FrequencyShare);
        var downP = Vector512.Create(down.Probability);
        var downF = Vector512.Create(down.FrequencyShare);
        nint width = Vector512<double>.Count;
        nint shift = down.Cell;

        // A cell this high is reached from itself with the unit up, and from a lower cell with the unit down.
        nint lowestWithBoth = Math.Max(low, shift);
        nint at = high + 1 - width;
        while (at >= lowestWithBoth)
        {
            Debug.Assert(shift >= 0 && at - shift >= 0 && at + width <= probability.Length);
            var sameP = Vector512.LoadUnsafe(ref p, (nuint)at);
            var lowerP = Vector512.LoadUnsafe(ref p, (nuint)(at - shift));
            var sameF = Vector512.LoadUnsafe(ref f, (nuint)at);
            var lowerF = Vector512.LoadUnsafe(ref f, (nuint)(at - shift));
            (upP * sameP + downP * lowerP).StoreUnsafe(ref p, (nuint)at);
            (upP * sameF + upF * sameP + (downP * lowerF + downF * lowerP)).StoreUnsafe(ref f, (nuint)at);
            at -= width;
        }
        nint cell = at + width - 1;
        while (cell >= lowestWithBoth)
        {
            Debug.Assert(shift >= 0 && cell - shift >= 0 && cell < probability.Length);
            ref double sameP = ref Unsafe.Add(ref p, cell);
            ref double sameF = ref Unsafe.Add(ref f, cell);
            double lowerP = Unsafe.Add(ref p, cell - shift);
            double lowerF = Unsafe.Add(ref f, cell - shift);
            double withDownF = down.Probability * lowerF + down.FrequencyShare * lowerP;
            sameF = up.Probability * sameF + up.FrequencyShare * sameP + withDownF;
            sameP = up.Probability * sameP + down.Probability * lowerP;
            cell--;
        }

        // The cells that are left lie under the unit's own outage, and are reached only with the unit up.
        at = cell + 1 - width;
        while (at >= low)
        {
            Debug.Assert(at >= 0 && at + width <= probability.Length);
            var sameP = Vector512.LoadUnsafe(ref p, (nuint)at);
            var sameF = Vector512.LoadUnsafe(ref f, (nuint)at);
            (upP * sameP).StoreUnsafe(ref p, (nuint)at);
            (upP * sameF + upF * sameP).StoreUnsafe(ref f, (nuint)at);
            at -= width;
        }
        for (cell = at + width - 1; cell >= low; cell--)
        {
            Debug.Assert(cell >= 0 && cell < probability.Length);
            ref double sameP = ref Unsafe.Add(ref p, cell);
            ref double sameF = ref Unsafe.Add(ref f, cell);
            sameF = up.Probability * sameF + up.FrequencyShare * sameP;
            sameP = up.Probability * sameP;
        }
    }

    /// <summary>Adds a unit with any number of levels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddLevels(double[] probability, double[] frequency, int low, int high, Level[] levels)
    {
        int width = Vector<double>.Count;
        int lowestWithAll = Math.Max(low, levels[^1].Cell);
        int at = high + 1 - width;
        while (at >= lowestWithAll)
        {
            var p = Vector<double>.Zero;
            var f = Vector<double>.Zero;
            foreach (var level in levels)
            {
                var lowerP = new Vector<double>(probability, at - level.Cell);
                var lowerF = new Vector<double>(frequency, at - level.Cell);
                p += level.Probability * lowerP;
                f += level.Probability * lowerF + level.FrequencyShare * lowerP;
            }
            p.CopyTo(probability, at);
            f.CopyTo(frequency, at);
            at -= width;
        }
        for (int cell = at + width - 1; cell >= low; cell--)
            AddLevelsAt(probability, frequency, cell, levels);
    }

    private static void AddLevelsAt(double[] probability, double[] frequency, int cell, Level[] levels)
    {
        double p = 0;
        double f = 0;
        foreach (var level in levels)
        {
            if (level.Cell > cell)
                break;
            double lowerP = probability[cell - level.Cell];
            p += level.Probability * lowerP;
            f += level.Probability * frequency[cell - level.Cell] + level.FrequencyShare * lowerP;
        }
        probability[cell] = p;
        frequency[cell] = f;
    }
}
