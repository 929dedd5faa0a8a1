using System.Runtime.InteropServices;
using GenBatch.Inputs.Dates;

namespace GenBatch.Inputs.Sequence;

/// <summary>The steps as read: a stamp for each, and a value in each of one or more tracks.</summary>
/// <param name="tracks">One for each column that is a weather year; otherwise one in all.</param>
internal sealed class StepRows(int tracks)
{
    private readonly List<Stamp> stamps = [];

    /// <summary>The values by track and then by step. An empty cell is NaN.</summary>
    public List<double>[] Mw { get; } = [.. Enumerable.Range(0, tracks).Select(_ => new List<double>())];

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

    public void Remove(HashSet<int> steps)
    {
        if (steps.Count == 0)
            return;
        Remove(stamps, steps);
        foreach (var track in Mw)
            Remove(track, steps);
    }

    private static void Remove<T>(List<T> list, HashSet<int> steps)
    {
        int kept = 0;
        for (int step = 0; step < list.Count; step++)
        {
            if (!steps.Contains(step))
                list[kept++] = list[step];
        }
        list.RemoveRange(kept, list.Count - kept);
    }
}
