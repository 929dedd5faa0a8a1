namespace GenBatch.Engine.Simulation;

/// <summary>The outages of things that are dispatched one by one: stores, ties, reserves and flexible loads.</summary>
internal sealed class OutageHistories(Clock clock, int neverOutSlot, int firstSlot)
{
    private readonly List<Item> items = [];
    private readonly OutageRows rows = new();

    public int SlotCount => firstSlot + items.Count;

    /// <returns>The slot that will hold what it has out.</returns>
    public int Add(OutageProcess process)
    {
        if (process.ConstantLostMilliwatts == 0)
            return neverOutSlot;
        items.Add(new Item(process));
        return SlotCount - 1;
    }

    public void Draw(in YearBatch batch)
    {
        rows.Clear();
        foreach (var item in items)
        {
            item.FirstRow = rows.Count;
            item.Process.Draw(batch, rows);
            item.EndRow = rows.Count;
        }
    }

    public void StartYear()
    {
        foreach (var item in items)
            item.CurrentRow = item.FirstRow;
    }

    /// <summary>Whether a slot ever holds anything.</summary>
    public bool CanBeOut(int slot) => slot != neverOutSlot;

    /// <summary>Sets, for each block, a bit for each lane in which the slot is out at any time in it.</summary>
    public void MarkBlocks(int slot, Span<ushort> outLanes)
    {
        var item = items[slot - firstSlot];
        outLanes.Fill(item.Process.ConstantLostMilliwatts is null ? (ushort)0 : ushort.MaxValue);
        for (int row = item.FirstRow; row < item.EndRow; row++)
        {
            for (int lane = 0; lane < Draws.Lanes; lane++)
            {
                int lastBlock = (rows.To(row, lane) - 1) >> clock.BlockShift;
                for (int block = rows.From(row, lane) >> clock.BlockShift; block <= lastBlock; block++)
                    outLanes[block] |= (ushort)(1 << lane);
            }
        }
    }

    /// <summary>Sets each slot to what is out as a block starts, and appends the block's edges.</summary>
    public void Read(int block, int lane, long[] slots, EdgeList edges)
    {
        int start = clock.StartOf(block);
        int end = clock.StartOf(block + 1);
        int slot = firstSlot;
        foreach (var item in items)
        {
            slots[slot] = item.Process.ConstantLostMilliwatts ?? 0;
            int row = item.CurrentRow;
            while (row < item.EndRow && (rows.To(row, lane) <= start || rows.IsEmpty(row, lane)))
                row++;
            item.CurrentRow = row;
            for (; row < item.EndRow && (rows.From(row, lane) < end || rows.IsEmpty(row, lane)); row++)
            {
                if (rows.IsEmpty(row, lane))
                    continue;
                long lost = rows.LostMilliwatts[row];
                edges.Add(new Edge(Math.Max(start, rows.From(row, lane)), slot, lost));
                if (rows.To(row, lane) < end)
                    edges.Add(new Edge(rows.To(row, lane), slot, -lost));
            }
            slot++;
        }
    }

    private sealed class Item(OutageProcess process)
    {
        public OutageProcess Process { get; } = process;

        public int FirstRow { get; set; }

        public int EndRow { get; set; }

        /// <summary>Its first outage that had not ended by the last block read.</summary>
        public int CurrentRow { get; set; }
    }
}
