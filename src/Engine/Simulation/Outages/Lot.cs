using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Working space for machines that are drawn side by side. Its arrays are by place, and the machines that have yet to
/// reach the year's end hold the first places.
/// </summary>
internal sealed class Lot(Clock clock)
{
    public const int MostMachines = 16;

    // By machine.
    private readonly OutageRows[] outages = [.. Enumerable.Range(0, MostMachines).Select(_ => new OutageRows())];
    private LotProcess[] machines = [];
    private OutageRows? mixed;

    private readonly int[] machineAt = new int[MostMachines];

    /// <summary>How many places are held.</summary>
    public int Running { get; private set; }

    /// <summary>The step that each year has reached.</summary>
    public Vector512<int>[] Reached { get; } = new Vector512<int>[MostMachines];

    /// <summary>The step at which the outage at hand began, or <see cref="NoFailure"/>.</summary>
    public Vector512<int>[] Failures { get; } = new Vector512<int>[MostMachines];

    /// <summary>Random words for a stay up.</summary>
    public Vector512<int>[] UpDraws { get; } = new Vector512<int>[MostMachines];

    /// <summary>The same for a stay down.</summary>
    public Vector512<int>[] DownDraws { get; } = new Vector512<int>[MostMachines];

    /// <summary>It lies beyond the end of any year.</summary>
    public static Vector512<int> NoFailure => Vector512.Create(int.MaxValue);

    public LotProcess MachineAt(int place) => machines[machineAt[place]];

    /// <summary>One machine's outages, unless they were mixed. They hold until the next lot is started.</summary>
    public OutageRows OutagesOf(int machine) => outages[machine];

    /// <param name="members">The machines to draw.</param>
    /// <param name="mixedRows">Takes the outages of them all; null to keep each one's apart.</param>
    public void Start(LotProcess[] members, OutageRows? mixedRows)
    {
        machines = members;
        mixed = mixedRows;
        Running = members.Length;
        for (int place = 0; place < Running; place++)
        {
            machineAt[place] = place;
            outages[place].Clear();
            Reached[place] = Vector512.Create(HazardTable.BeforeFirstStep);
            Failures[place] = NoFailure;
        }
    }

    /// <summary>Gives each place the two words of one of its draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void DrawWords(in Vector512<uint> years, uint draw, Vector512<int>[] firsts, Vector512<int>[] seconds)
    {
        for (int place = 0; place < Running; place++)
        {
            var schedule = new Draws.Key(MachineAt(place).Key);
            Draws.Threefry(schedule, years, Vector512.Create(draw), out var first, out var second);
            firsts[place] = first.AsInt32();
            seconds[place] = second.AsInt32();
        }
    }

    /// <summary>
    /// Adds an outage to each year of the machine at a place. Those that start beyond the year are empty.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddOutages(int place, Vector512<int> fromSteps, Vector512<int> toSteps, int yearSteps)
    {
        int machine = machineAt[place];
        var rows = mixed ?? outages[machine];
        long lostMilliwatts = machines[machine].LostMilliwatts;
        rows.Add(clock.TicksOf(fromSteps, yearSteps), clock.TicksOf(toSteps, yearSteps), lostMilliwatts);
    }

    /// <summary>Gives a place to the machine that held the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(int place)
    {
        Running--;
        machineAt[place] = machineAt[Running];
        Reached[place] = Reached[Running];
        Failures[place] = Failures[Running];
    }
}
