using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// The outages of things that are dispatched one by one: stores, ties and reserves. They are looked up only while the
/// dispatcher runs, which is seldom.
/// </summary>
internal sealed class OutageHistories
{
    private readonly List<OutageProcess> processes = [];
    private readonly OutageRows rows = new();

    // By item: where its rows start, its first outage that has not ended yet, and what it has out now.
    private int[] firstRows = [0];
    private int[] currentRows = [];
    private long[] lostMilliwatts = [];

    private int lane;

    /// <summary>The tick up to which the last look-up holds; -1 before a year's first.</summary>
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
        if (currentRows.Length != processes.Count)
        {
            firstRows = new int[processes.Count + 1];
            currentRows = new int[processes.Count];
            lostMilliwatts = new long[processes.Count];
        }
        rows.Clear();
        for (int item = 0; item < currentRows.Length; item++)
        {
            processes[item].Draw(years, horizon, rows);
            firstRows[item + 1] = rows.Count;
        }
    }

    public void StartYear(int yearLane)
    {
        lane = yearLane;
        NextChange = -1;
    }

    /// <summary>Looks up every item's state at a tick. Within a year the ticks must not go back.</summary>
    public void MoveTo(int tick)
    {
        int[] startRows = NextChange < 0 ? firstRows : currentRows;
        NextChange = int.MaxValue;
        for (int item = 0; item < currentRows.Length; item++)
        {
            int row = startRows[item];
            int end = firstRows[item + 1];
            while (row < end && (rows.To(row, lane) <= tick || rows.IsEmpty(row, lane)))
                row++;
            currentRows[item] = row;

            if (row < end && rows.From(row, lane) <= tick)
            {
                lostMilliwatts[item] = rows.LostMilliwatts[row];
                NextChange = Math.Min(NextChange, rows.To(row, lane));
                continue;
            }
            lostMilliwatts[item] = processes[item].ConstantLostMilliwatts ?? 0;
            if (row < end)
                NextChange = Math.Min(NextChange, rows.From(row, lane));
        }
    }
}
