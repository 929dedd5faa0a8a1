using System.Runtime.Intrinsics;
using GenBatch.Engine.Markov;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Simulation;

/// <summary>Sixteen years of one stratum, which are drawn together.</summary>
/// <param name="Years">The number of each, which picks its random numbers.</param>
/// <param name="WeatherYear">The weather year that they share.</param>
/// <param name="Steps">Their length.</param>
internal readonly record struct YearBatch(Vector512<uint> Years, int WeatherYear, int Steps);

/// <summary>Draws one machine's outages for sixteen years.</summary>
internal abstract class OutageProcess
{
    /// <summary>What is always out, if the machine never changes state. Such a machine draws no outages.</summary>
    public long? ConstantLostMilliwatts { get; protected init; }

    /// <summary>The number of the table that it reads, or -1. Those that share one are best drawn in a row.</summary>
    public virtual int Table => -1;

    /// <summary>The key of a machine's random numbers, which does not depend on what else is in the system.</summary>
    public static ulong KeyOf(long seed, string area, string kind, string name, int copy)
    {
        ulong key = SplitMix.Combine((ulong)seed, area);
        key = SplitMix.Combine(key, kind);
        key = SplitMix.Combine(key, name);
        return SplitMix.Combine(key, (ulong)copy);
    }

    /// <summary>Appends the outages that start within the years. In each lane they come in order of time.</summary>
    public abstract void Draw(in YearBatch batch, OutageRows rows);

    /// <summary>By state, what is out when the machine has this rating.</summary>
    public static long[] LostMilliwattsOf(StateModel states, double rating)
    {
        long capacity = Milliwatts.From(states.CapacityMw * rating);
        return Array.ConvertAll(states.AvailableMw, mw => capacity - Milliwatts.From(mw * rating));
    }
}
