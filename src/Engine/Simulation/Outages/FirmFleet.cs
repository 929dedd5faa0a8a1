using System.Runtime.Intrinsics;
using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Simulation;

/// <summary>The machines of one area that run whenever they can, so that only their total outage matters.</summary>
internal sealed class FirmFleet
{
    private readonly FailingMachine[] machines;
    private readonly OutageRows unclipped = new();
    private readonly long[] wrapMilliwatts = new long[Draws.Lanes];
    private readonly int endTick;

    public FirmFleet(IEnumerable<(Machine Machine, OutageProcess Process)> fleet, Period period, Clock clock)
    {
        Ledger = new OutageLedger(clock);
        endTick = clock.End;
        var capacityMilliwatts = new long[period.Weeks];
        var failing = new List<FailingMachine>();
        foreach (var (machine, process) in fleet)
        {
            long milliwatts = machine.CapacityMilliwatts - (process.ConstantLostMilliwatts ?? 0);
            for (int week = 0; week < capacityMilliwatts.Length; week++)
            {
                if (machine.IsPresent(week))
                    capacityMilliwatts[week] += milliwatts;
            }
            if (process.ConstantLostMilliwatts is not null)
                continue;
            var presence = machine.IsOut is null ? null : PresenceOf(machine.IsOut, period, clock);
            int wrapSign = machine.IsPresent(period.Weeks - 1).CompareTo(machine.IsPresent(0));
            failing.Add(new FailingMachine(process, presence, wrapSign));
        }
        machines = [.. failing];
        CapacityMw = Array.ConvertAll(capacityMilliwatts, Milliwatts.ToMw);
    }

    public OutageLedger Ledger { get; }

    /// <summary>By week, with planned outages taken off.</summary>
    public double[] CapacityMw { get; }

    /// <summary>
    /// How much more would be out at the first instant if the last week's machines were present in place of the first
    /// week's. The period wraps, and this tells whether a loss at its start carries on from its end.
    /// </summary>
    public long WrapMilliwatts(int lane) => wrapMilliwatts[lane];

    /// <summary>Fills the ledger's rows with the outages of these years that start before the horizon.</summary>
    public void Draw(in Vector512<uint> years, int horizon)
    {
        Ledger.Rows.Clear();
        Array.Clear(wrapMilliwatts);
        foreach (var (process, presence, wrapSign) in machines)
        {
            if (presence is null)
            {
                process.Draw(years, horizon, Ledger.Rows);
                continue;
            }
            // A machine's failures run on through its planned outage, where they count for nothing.
            unclipped.Clear();
            process.Draw(years, horizon, unclipped);
            Ledger.Rows.AddWithin(unclipped, presence, endTick);
            if (wrapSign != 0)
                AddOutagesAtStartToWrap(wrapSign);
        }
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
