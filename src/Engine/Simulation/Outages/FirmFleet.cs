using System.Runtime.Intrinsics;
using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Simulation;

/// <summary>The machines of one area that run whenever they can, so that only their total outage matters.</summary>
internal sealed class FirmFleet
{
    private readonly (OutageProcess Process, (int From, int To)[]? Presence, int WrapSign)[] machines;
    private readonly OutageRows unclipped = new();
    private readonly long[] wrapMilliwatts = new long[Draws.Lanes];
    private readonly int end;

    public FirmFleet(IEnumerable<(Machine Machine, OutageProcess Process)> fleet, Period period, Clock clock)
    {
        Ledger = new OutageLedger(clock);
        end = clock.End;
        var capacity = new long[period.Weeks];
        var failing = new List<(OutageProcess, (int, int)[]?, int)>();
        foreach (var (machine, process) in fleet)
        {
            for (int week = 0; week < capacity.Length; week++)
            {
                capacity[week] += machine.IsPresent(week)
                    ? machine.CapacityMilliwatts - (process.ConstantLostMilliwatts ?? 0)
                    : 0;
            }

            int wrapSign = (machine.IsPresent(period.Weeks - 1) ? 1 : 0) - (machine.IsPresent(0) ? 1 : 0);
            if (process.ConstantLostMilliwatts is null)
                failing.Add((process, machine.IsOut is null ? null : Presence(machine.IsOut, period, clock), wrapSign));
        }
        machines = [.. failing];
        CapacityMw = Array.ConvertAll(capacity, Milliwatts.ToMw);
    }

    public OutageLedger Ledger { get; }

    /// <summary>By week, with planned outages taken off.</summary>
    public double[] CapacityMw { get; }

    /// <summary>
    /// How much more would be out at the first instant if the last week's machines were present in place of the first week's.
    /// </summary>
    public long WrapMilliwatts(int lane) => wrapMilliwatts[lane];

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
            Ledger.Rows.AddWithin(unclipped, presence, end);
            for (int row = 0; wrapSign != 0 && row < unclipped.Count; row++)
            {
                for (int lane = 0; lane < Draws.Lanes; lane++)
                {
                    wrapMilliwatts[lane] +=
                        unclipped.From(row, lane) == 0 ? wrapSign * unclipped.LostMilliwatts[row] : 0;
                }
            }
        }
    }

    private static (int From, int To)[] Presence(bool[] isOut, Period period, Clock clock)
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

        int TickOf(int week) => (int)Math.Min(clock.End, (long)week * period.StepsPerWeek << clock.StepShift);
    }
}
