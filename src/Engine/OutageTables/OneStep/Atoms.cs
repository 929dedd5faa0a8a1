using System.Runtime.CompilerServices;

namespace GenBatch.Engine.OutageTables;

/// <summary>An outage that can occur, and its probability.</summary>
internal readonly record struct Atom(double Mw, double Probability);

/// <summary>The outages of some machines in rising order. They need no grid, and so are exact at any rating.</summary>
internal sealed class Atoms
{
    // Sums this close are one outage, reached in different orders.
    private const double SameMw = 1e-10;

    private Atom[] items = new Atom[16];
    private int count;

    public ReadOnlySpan<Atom> All => items.AsSpan(0, count);

    /// <summary>Empties the list, and makes room for so many.</summary>
    public void Clear(int room)
    {
        count = 0;
        if (items.Length < room)
            items = new Atom[room + room / 2];
    }

    /// <summary>Makes this the list of no machines.</summary>
    public void Reset()
    {
        count = 0;
        Append(0, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(double mw, double probability)
    {
        if (probability < OutageDistribution.LeastProbability)
            return;
        if (count > 0 && mw - items[count - 1].Mw <= SameMw)
            items[count - 1] = new Atom(items[count - 1].Mw, items[count - 1].Probability + probability);
        else
            items[count++] = new Atom(mw, probability);
    }

    /// <summary>Convolves independent machines in. The outages beyond the cap become one, at their mean.</summary>
    /// <param name="other">The outages of those machines.</param>
    /// <param name="capMw">Every outage beyond this loses load.</param>
    /// <param name="spares">Working space.</param>
    public void Add(Atoms other, double capMw, Stack<Atoms> spares)
    {
        var sums = count < other.count ? Sums(other.All, All, spares) : Sums(All, other.All, spares);
        (items, sums.items) = (sums.items, items);
        count = sums.count;
        spares.Push(sums);

        double beyond = 0;
        double beyondMw = 0;
        while (count > 0 && items[count - 1].Mw > capMw)
        {
            count--;
            beyond += items[count].Probability;
            beyondMw += items[count].Probability * items[count].Mw;
        }
        if (beyond > 0)
            Append(beyondMw / beyond, beyond);
    }

    /// <summary>A copy of the longer list for each atom of the shorter, merged by halves.</summary>
    private static Atoms Sums(ReadOnlySpan<Atom> longer, ReadOnlySpan<Atom> shorter, Stack<Atoms> spares)
    {
        var sums = spares.Count > 0 ? spares.Pop() : new Atoms();
        if (shorter.Length == 1)
        {
            sums.Merge(longer, shorter[0], [], default);
        }
        else if (shorter.Length == 2)
        {
            sums.Merge(longer, shorter[0], longer, shorter[1]);
        }
        else
        {
            var lower = Sums(longer, shorter[..(shorter.Length / 2)], spares);
            var upper = Sums(longer, shorter[(shorter.Length / 2)..], spares);
            sums.Merge(lower.All, new Atom(0, 1), upper.All, new Atom(0, 1));
            spares.Push(lower);
            spares.Push(upper);
        }
        return sums;
    }

    /// <summary>Makes this the union of two lists, each with one more outage added to all its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(ReadOnlySpan<Atom> first, Atom toFirst, ReadOnlySpan<Atom> second, Atom toSecond)
    {
        Clear(first.Length + second.Length);
        int at = 0;
        foreach (var atom in first)
        {
            double mw = atom.Mw + toFirst.Mw;
            for (; at < second.Length && second[at].Mw + toSecond.Mw < mw; at++)
                Append(second[at].Mw + toSecond.Mw, second[at].Probability * toSecond.Probability);
            Append(mw, atom.Probability * toFirst.Probability);
        }
        foreach (var atom in second[at..])
            Append(atom.Mw + toSecond.Mw, atom.Probability * toSecond.Probability);
    }
}
