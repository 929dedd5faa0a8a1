using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Simulation;

/// <summary>The machines of one area that run whenever they can, so that only their total outage matters.</summary>
internal sealed class FirmFleet
{
    private readonly int area;

    // The machines that change state: those of each group, and those with no rating that varies.
    private readonly FailingMachine[][] rated;
    private readonly FailingMachine[] unrated;
    private readonly OutageRows unclipped = new();
    private readonly EdgeList earlierEdges = new();
    private readonly long[] wrapMilliwatts = new long[Draws.Lanes];
    private readonly int endTick;

    // Each group's outage is kept for the start of one block in so many, which bounds the memory of many groups.
    private readonly int blocksPerCheckpoint;
    private int[] slotOfRow = [];

    /// <param name="fleet">Each machine with a process that draws it at its highest rating.</param>
    /// <param name="area">The area's number, which is also its slot.</param>
    /// <param name="firstGroupSlot">The slot of its first rated group. The others follow.</param>
    /// <param name="period">The study period.</param>
    /// <param name="clock">Its clock.</param>
    public FirmFleet(
        IReadOnlyList<(Machine Machine, OutageProcess Process)> fleet,
        int area,
        int firstGroupSlot,
        Period period,
        Clock clock
    )
    {
        this.area = area;
        Ledger = new OutageLedger(clock);
        endTick = clock.End;

        // The groups' outages are added up as fractions, so their order must not depend on how the units are listed.
        var inOrder = fleet.Where(one => one.Machine.Unit.Rating is not null).ByName(one => one.Machine.Unit.Name);
        var byRating = inOrder.GroupBy(one => one.Machine.Unit.Rating!).ToList();
        var failing = byRating.FindAll(group => group.Any(one => one.Process.ConstantLostMilliwatts is null));
        blocksPerCheckpoint = 1 + failing.Count / 256;
        var capacities = byRating.ToDictionary(group => group, group => new RatedCapacity(group.Key, period));
        RatedCapacities = [.. byRating.Select(group => capacities[group])];
        Groups =
        [
            .. failing.Select(
                (group, i) => new RatedGroup(capacities[group].Share, firstGroupSlot + i, blocksPerCheckpoint, clock)
            ),
        ];

        var capacityMilliwatts = new long[period.Weeks];
        unrated = Enlist(fleet.Where(one => one.Machine.Unit.Rating is null), capacityMilliwatts);
        var enlisted = byRating.Select(group => Enlist(group, capacities[group].WeeklyMilliwatts));
        rated = [.. enlisted.Where(machines => machines.Length > 0)];
        CapacityMw = Array.ConvertAll(capacityMilliwatts, Milliwatts.ToMw);
        MostMw = Milliwatts.ToMw(fleet.Sum(one => Milliwatts.From(one.Machine.Unit.HighestMw())));

        FailingMachine[] Enlist(IEnumerable<(Machine, OutageProcess)> members, long[] weeklyMilliwatts)
        {
            var machines = new List<FailingMachine>();
            foreach (var (machine, process) in members)
            {
                long milliwatts = Milliwatts.From(machine.Unit.HighestMw()) - (process.ConstantLostMilliwatts ?? 0);
                for (int week = 0; week < weeklyMilliwatts.Length; week++)
                {
                    if (machine.IsPresent(week))
                        weeklyMilliwatts[week] += milliwatts;
                }
                if (process.ConstantLostMilliwatts is not null)
                    continue;
                var presence = machine.IsOut is null ? null : PresenceOf(machine.IsOut, period, clock);
                int wrapSign = machine.IsPresent(period.Weeks - 1).CompareTo(machine.IsPresent(0));
                machines.Add(new FailingMachine(process, presence, wrapSign));
            }
            FailingMachine[] inOrder =
            [
                .. machines.OrderBy(machine => (machine.Process.Table, machine.Presence is null)),
            ];
            foreach (var alike in inOrder.GroupBy(machine => machine.Presence is null))
                LotProcess.FormLots(alike.Select(machine => machine.Process), areMixed: alike.Key);
            return inOrder;
        }
    }

    public OutageLedger Ledger { get; }

    /// <summary>One for each rating that varies.</summary>
    public RatedCapacity[] RatedCapacities { get; }

    /// <summary>One for each such rating of machines that fail. Those that never do cost a year nothing.</summary>
    public RatedGroup[] Groups { get; }

    /// <summary>All the machines at their highest ratings.</summary>
    public double MostMw { get; }

    /// <summary>By week, that of the machines in no group, with planned outages taken off.</summary>
    public double[] CapacityMw { get; }

    /// <summary>
    /// How much more would be out at the first instant if the last week's machines were present in place of the first
    /// week's. In continuous time the period wraps, and this tells whether a loss at its start carries on from its end.
    /// </summary>
    public long WrapMilliwatts(int lane) => wrapMilliwatts[lane];

    /// <summary>Fills the ledger with the outages of these years.</summary>
    public void Draw(in YearBatch batch)
    {
        Ledger.Clear();
        Array.Clear(wrapMilliwatts);
        for (int group = 0; group < Groups.Length; group++)
        {
            Draw(rated[group], Groups[group].Slot, batch);
            Groups[group].NoteCheckpoints(Ledger);
        }
        Draw(unrated, area, batch);
    }

    /// <summary>Sets the area's slots to what is out as a block starts, and appends the block's edges.</summary>
    public void Read(int block, int lane, long[] slots, EdgeList edges)
    {
        if (Groups.Length > 0)
            ReadGroups(block, lane, slots);
        slots[area] = Ledger.OutAtStart(block, lane);
        Ledger.AddEdges(block, lane, slotOfRow, edges);
    }

    private void ReadGroups(int block, int lane, long[] slots)
    {
        long beforeMilliwatts = 0;
        foreach (var group in Groups)
        {
            long soFarMilliwatts = group.OutSoFarAtCheckpointOf(block, lane);
            slots[group.Slot] = soFarMilliwatts - beforeMilliwatts;
            beforeMilliwatts = soFarMilliwatts;
        }
        earlierEdges.Clear();
        for (int earlier = block - block % blocksPerCheckpoint; earlier < block; earlier++)
            Ledger.AddEdges(earlier, lane, slotOfRow, earlierEdges);
        foreach (var edge in earlierEdges.AsAdded)
            slots[edge.Slot] += edge.LostMilliwatts;
    }

    private void Draw(FailingMachine[] machines, int slot, in YearBatch batch)
    {
        var rows = Ledger.Rows;
        int firstRow = rows.Count;
        foreach (var machine in machines)
            Draw(machine, batch);
        if (slotOfRow.Length < rows.Count)
            Array.Resize(ref slotOfRow, 2 * rows.Count);
        slotOfRow.AsSpan(firstRow..rows.Count).Fill(slot);
        Ledger.FileNewRows();
    }

    private void Draw(FailingMachine machine, in YearBatch batch)
    {
        if (machine.Presence is null)
        {
            machine.Process.Draw(batch, Ledger.Rows);
            return;
        }

        // A machine's failures run on through its planned outage, where they count for nothing.
        unclipped.Clear();
        machine.Process.Draw(batch, unclipped);
        Ledger.Rows.AddWithin(unclipped, machine.Presence, endTick);
        if (machine.WrapSign != 0)
            AddOutagesAtStartToWrap(machine.WrapSign);
    }

    /// <summary>The stretches of ticks between a machine's planned outages.</summary>
    private static (int From, int To)[] PresenceOf(bool[] isOut, Period period, Clock clock)
    {
        var stretches = new List<(int From, int To)>();
        for (int week = 0; week < isOut.Length; week++)
        {
            if (isOut[week])
                continue;
            int first = week;
            while (week + 1 < isOut.Length && !isOut[week + 1])
                week++;
            stretches.Add((TickOf(first), TickOf(week + 1)));
        }
        return [.. stretches];

        int TickOf(int week) => (int)Math.Min(clock.End, ((long)week * period.StepsPerWeek) << clock.StepShift);
    }

    private void AddOutagesAtStartToWrap(int sign)
    {
        for (int row = 0; row < unclipped.Count; row++)
        {
            for (int lane = 0; lane < Draws.Lanes; lane++)
            {
                if (unclipped.From(row, lane) == 0)
                    wrapMilliwatts[lane] += sign * unclipped.LostMilliwatts[row];
            }
        }
    }

    /// <summary>A machine that changes state.</summary>
    /// <param name="Process">Draws its forced outages.</param>
    /// <param name="Presence">The ticks in which it is not on planned outage; null if it has none.</param>
    /// <param name="WrapSign">1 if it is present in the last week but not the first, -1 if the reverse, else 0.</param>
    private readonly record struct FailingMachine(OutageProcess Process, (int From, int To)[]? Presence, int WrapSign);
}
