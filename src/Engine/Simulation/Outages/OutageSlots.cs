using System.Runtime.CompilerServices;
using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>Gives a year's outages block by block.</summary>
internal interface IOutageSource
{
    /// <summary>Sets the slots to what is out as a block starts. Within a year the blocks must not go back.</summary>
    /// <returns>The block's edges in order of time, which hold until the next call.</returns>
    ReadOnlySpan<Edge> Read(int block, OutageSlots slots);
}

/// <summary>
/// All that is out at one instant, in numbered slots. The first is for each area's firm fleet, and the next hold each
/// area's <see cref="FirmFleet.WrapMilliwatts"/>. Then come one that is always empty, the rated groups, and whatever is
/// dispatched one by one.
/// </summary>
internal sealed class OutageSlots
{
    private readonly int areas;

    // By slot, the area of its rated group, or -1.
    private readonly int[] areaOfGroup;
    private readonly RatedGroup[][] groups;
    private readonly StepValues[][] shares;

    /// <param name="groups">By area.</param>
    /// <param name="count">The number of slots.</param>
    public OutageSlots(RatedGroup[][] groups, int count)
    {
        areas = groups.Length;
        this.groups = groups;
        shares = Array.ConvertAll(groups, ofArea => new StepValues[ofArea.Length]);
        Milliwatts = new long[count];
        areaOfGroup = [.. Enumerable.Repeat(-1, count)];
        for (int area = 0; area < areas; area++)
        {
            foreach (var group in groups[area])
                areaOfGroup[group.Slot] = area;
        }
    }

    /// <summary>By slot. An area's includes its rated groups, at their highest ratings.</summary>
    public long[] Milliwatts { get; }

    /// <summary>The slot of all that never fails, in a system of so many areas.</summary>
    public static int NeverOut(int areas) => 2 * areas;

    public int WrapOf(int area) => areas + area;

    public bool HasRatings(int area) => groups[area].Length > 0;

    public void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        for (int area = 0; area < areas; area++)
        {
            for (int i = 0; i < groups[area].Length; i++)
                shares[area][i] = timeline.Of(groups[area][i].Share, weatherYear);
        }
    }

    /// <returns>Whether the edge is of something that is dispatched one by one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Apply(in Edge edge)
    {
        Milliwatts[edge.Slot] += edge.LostMilliwatts;
        if (edge.Slot < areas)
            return false;
        int area = areaOfGroup[edge.Slot];
        if (area >= 0)
            Milliwatts[area] += edge.LostMilliwatts;
        return area < 0;
    }

    /// <summary>The most that an area's firm fleet has out, whatever its ratings.</summary>
    public double MostOutMw(int area) => Engine.Milliwatts.ToMw(Milliwatts[area]);

    /// <summary>What an area's firm fleet has out at a step's ratings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OutMw(int area, int step) => HasRatings(area) ? RatedOutMw(area, step) : MostOutMw(area);

    private double RatedOutMw(int area, int step)
    {
        double mw = MostOutMw(area);
        for (int i = 0; i < groups[area].Length; i++)
        {
            long milliwatts = Milliwatts[groups[area][i].Slot];
            if (milliwatts != 0)
                mw -= Engine.Milliwatts.ToMw(milliwatts) * (1 - shares[area][i][step]);
        }
        return mw;
    }
}
