using System.Runtime.InteropServices;
using GenBatch.Inputs.Dates;

namespace GenBatch.Inputs.Sequence;

/// <summary>The steps as read: a stamp for each, and a value in each of one or more tracks.</summary>
/// <param name="tracks">One for each column that is a weather year or is filled in alone; otherwise one.</param>
internal sealed class StepRows(int tracks)
{
    private List<Stamp> stamps = [];

    /// <summary>The values by track and then by step. An empty cell is NaN.</summary>
    public List<double>[] Mw { get; private set; } = [.. Enumerable.Range(0, tracks).Select(_ => new List<double>())];

    public int Count => stamps.Count;

    /// <summary>The stamps, which checks may correct in place. Adding or removing steps outdates the span.</summary>
    public Span<Stamp> Stamps => CollectionsMarshal.AsSpan(stamps);

    /// <param name="mw">A value for each track.</param>
    public void Add(Stamp stamp, ReadOnlySpan<double> mw)
    {
        stamps.Add(stamp);
        for (int track = 0; track < Mw.Length; track++)
            Mw[track].Add(mw[track]);
    }

    /// <summary>The steps of several tables, end to end. It empties them as it goes, to spare memory.</summary>
    public static StepRows Join(IReadOnlyList<StepRows> parts)
    {
        if (parts.Count == 1)
            return parts[0];
        var whole = new StepRows(parts[0].Mw.Length);
        whole.Reserve(parts.Sum(part => part.Count));
        foreach (var part in parts)
        {
            whole.stamps.AddRange(part.stamps);
            for (int track = 0; track < whole.Mw.Length; track++)
                whole.Mw[track].AddRange(part.Mw[track]);
            part.Rearrange([]);
        }
        return whole;
    }

    /// <summary>Whether a step has no value in any track.</summary>
    public bool IsEmpty(int step)
    {
        foreach (var track in Mw)
        {
            if (!double.IsNaN(track[step]))
                return false;
        }
        return true;
    }

    public void Reverse() => Reverse(0, Count);

    public void Reverse(int start, int count)
    {
        stamps.Reverse(start, count);
        foreach (var track in Mw)
            track.Reverse(start, count);
    }

    /// <summary>Makes the tracks one, by adding them up.</summary>
    public void SumTracks()
    {
        foreach (var track in Mw.Skip(1))
        {
            for (int step = 0; step < Count; step++)
                Mw[0][step] += track[step];
        }
        Mw = [Mw[0]];
    }

    /// <param name="order">The old place of each new step; -1 for an empty one, whose stamp is yet to be set.</param>
    public void Rearrange(int[] order)
    {
        stamps = Rearranged(stamps, order, blank: default);
        for (int track = 0; track < Mw.Length; track++)
            Mw[track] = Rearranged(Mw[track], order, blank: double.NaN);
    }

    public void Remove(HashSet<int> steps)
    {
        if (steps.Count > 0)
            Remove(steps.Contains);
    }

    /// <param name="isUnwanted">It is asked once about each step, in order, and may look at that step alone.</param>
    /// <returns>How many steps were removed.</returns>
    public int Remove(Func<int, bool> isUnwanted)
    {
        int kept = 0;
        for (int step = 0; step < Count; step++)
        {
            if (isUnwanted(step))
                continue;
            stamps[kept] = stamps[step];
            foreach (var track in Mw)
                track[kept] = track[step];
            kept++;
        }
        int removed = Count - kept;
        stamps.RemoveRange(kept, removed);
        foreach (var track in Mw)
            track.RemoveRange(kept, removed);
        return removed;
    }

    /// <summary>Gives back the room that was kept for more steps.</summary>
    public void Trim()
    {
        stamps.TrimExcess();
        foreach (var track in Mw)
            track.TrimExcess();
    }

    private static List<T> Rearranged<T>(List<T> list, int[] order, T blank)
    {
        var rearranged = new List<T>(order.Length);
        foreach (int old in order)
            rearranged.Add(old < 0 ? blank : list[old]);
        return rearranged;
    }

    private void Reserve(int steps)
    {
        stamps.Capacity = steps;
        foreach (var track in Mw)
            track.Capacity = steps;
    }
}
