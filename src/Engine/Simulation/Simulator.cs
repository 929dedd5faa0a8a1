using System.Numerics;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>Simulates one system, sixteen years at a time, and allocates nothing for a year.</summary>
internal sealed class Simulator
{
    private readonly SimulatedSystem system;
    private readonly YearWalker walker;

    // By block, a bit for each lane in which some area might be short.
    private readonly ushort[] suspectLanes;

    // The same by lane: its suspect blocks, and how many there are.
    private readonly int[][] suspectBlocks;
    private readonly int[] suspectCounts = new int[Draws.Lanes];

    public Simulator(PowerSystem system, long seed, NetLoadCache cache, bool hasBaseline)
    {
        this.system = new SimulatedSystem(system, seed, cache);
        Tally = new YearTally(YearLayout.For(system, hasBaseline), this.system.Period);
        walker = new YearWalker(this.system, Tally);
        suspectLanes = new ushort[this.system.Clock.Blocks];
        suspectBlocks = [.. suspectCounts.Select(_ => new int[suspectLanes.Length])];
    }

    public YearTally Tally { get; }

    public Conditions At(int weatherYear, int level) => system.At(weatherYear, level);

    /// <summary>Draws the outages of the years numbered first, first + stride and so on.</summary>
    public void Draw(Conditions conditions, uint firstYear, uint stride)
    {
        var years = Vector512.CreateSequence(firstYear, stride);
        int horizon = conditions.Steps << system.Clock.StepShift;
        Array.Clear(suspectLanes);
        for (int area = 0; area < system.Fleets.Length; area++)
        {
            system.Fleets[area].Draw(years, horizon);
            system.Fleets[area].Ledger.Screen(conditions.SafeMilliwatts[area], suspectLanes);
        }
        system.Dispatcher?.Histories.Draw(years, horizon);
        ListSuspectsByLane();
    }

    /// <summary>Follows one of the years just drawn.</summary>
    /// <returns>Its figures, laid out by <see cref="YearLayout"/>, which hold until the next call.</returns>
    public double[] Walk(Conditions conditions, int lane)
    {
        walker.Walk(conditions, lane, suspectBlocks[lane].AsSpan(0, suspectCounts[lane]));
        return Tally.Values;
    }

    private void ListSuspectsByLane()
    {
        Array.Clear(suspectCounts);
        for (int block = 0; block < suspectLanes.Length; block++)
        {
            int lanes = suspectLanes[block];
            while (lanes != 0)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                suspectBlocks[lane][suspectCounts[lane]++] = block;
                // This clears the lowest bit that is set.
                lanes &= lanes - 1;
            }
        }
    }
}
