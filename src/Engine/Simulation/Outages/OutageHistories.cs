using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// The outages of things that are dispatched one by one: stores, ties and energy-limited machines.
/// They are looked up only while they are needed, which is seldom.
/// </summary>
internal sealed class OutageHistories
{
    private readonly List<OutageProcess> processes = [];
    private readonly OutageRows rows = new();
    private int[] firstRows = [0],
        cursors = [];
    private long[] lostMilliwatts = [];
    private int lane;

    /// <summary>The tick up to which the last look-up holds.</summary>
    public int NextChange { get; private set; }

    /// <returns>The number by which to ask for its state.</returns>
    public int Add(OutageProcess process)
    {
        processes.Add(process);
        return processes.Count - 1;
    }

    public long LostMilliwatts(int item) => lostMilliwatts[item];

    public void Draw(in Vector512<uint> years, int horizon)
    {
        if (cursors.Length != processes.Count)
        {
            (firstRows, cursors, lostMilliwatts) = (
                new int[processes.Count + 1],
                new int[processes.Count],
                new long[processes.Count]
            );
        }

        rows.Clear();
        for (int item = 0; item < cursors.Length; item++)
        {
            processes[item].Draw(years, horizon, rows);
            firstRows[item + 1] = rows.Count;
        }
    }

    public void StartYear(int yearLane) => (lane, NextChange) = (yearLane, -1);

    /// <summary>Moves forward to a tick at or after <see cref="NextChange"/>.</summary>
    public void MoveTo(int tick)
    {
        bool isStart = NextChange < 0;
        NextChange = int.MaxValue;
        for (int item = 0; item < cursors.Length; item++)
        {
            int row = isStart ? firstRows[item] : cursors[item],
                end = firstRows[item + 1];
            while (row < end && (rows.To(row, lane) <= tick || rows.From(row, lane) == rows.To(row, lane)))
                row++;
            cursors[item] = row;
            bool isOut = row < end && rows.From(row, lane) <= tick;
            lostMilliwatts[item] = isOut ? rows.LostMilliwatts[row] : processes[item].ConstantLostMilliwatts ?? 0;
            if (row < end)
                NextChange = Math.Min(NextChange, isOut ? rows.To(row, lane) : rows.From(row, lane));
        }
    }
}
