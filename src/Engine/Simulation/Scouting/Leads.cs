using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>Steps that must be dispatched. Unless it starts the year, every store is full as it starts.</summary>
/// <param name="FirstStep">From 0.</param>
/// <param name="EndStep">The step after its last.</param>
internal readonly record struct Episode(int FirstStep, int EndStep);

/// <summary>What the <see cref="Scout"/> could not rule out in sixteen years.</summary>
internal sealed class Leads(Clock clock)
{
    private readonly List<Episode>[] episodes =
    [
        .. Enumerable.Range(0, Draws.Lanes).Select(_ => new List<Episode>(clock.Blocks)),
    ];

    /// <summary>By step, a bit for each lane in which imports might not meet every shortfall.</summary>
    public ushort[] ShortLanes { get; } = new ushort[clock.Blocks * clock.StepsPerBlock];

    /// <summary>In order of time. Load can be lost, and water spent, only within them.</summary>
    public ReadOnlySpan<Episode> EpisodesOf(int lane) => CollectionsMarshal.AsSpan(episodes[lane]);

    public void Clear()
    {
        Array.Clear(ShortLanes);
        foreach (var list in episodes)
            list.Clear();
    }

    /// <param name="lanes">A bit for each lane in which the step must be dispatched.</param>
    /// <param name="step">The step.</param>
    /// <param name="knownSteps">By lane, the last step at whose start the stores' charge is known.</param>
    public void Add(uint lanes, int step, Vector512<int> knownSteps)
    {
        while (lanes != 0)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            var list = episodes[lane];
            int firstStep = knownSteps[lane];

            // Episodes that share a block are joined, so that its outages are read once.
            if (list.Count > 0 && firstStep / clock.StepsPerBlock <= (list[^1].EndStep - 1) / clock.StepsPerBlock)
                list[^1] = list[^1] with { EndStep = step + 1 };
            else
                list.Add(new Episode(firstStep, step + 1));
            lanes &= lanes - 1;
        }
    }
}
