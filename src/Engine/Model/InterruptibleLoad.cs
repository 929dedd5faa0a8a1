namespace GenBatch.Engine;

/// <summary>When an interruptible load is called.</summary>
public enum CallRule
{
    /// <summary>On the days with the highest net peak, whether or not they turn out short.</summary>
    PeakDays,

    /// <summary>At the first shortfall that storage and flexible loads do not cover. It needs simulation.</summary>
    WhenShort,
}

/// <summary>Load that may be cut a number of times in the period, and is not made up later.</summary>
/// <param name="Name">Unique among the area's interruptible loads.</param>
/// <param name="Mw">How much is cut.</param>
/// <param name="Calls">How many times it may be cut, or <see cref="NoLimit"/>.</param>
public sealed record InterruptibleLoad(string Name, double Mw, int Calls)
{
    /// <summary>The <see cref="Calls"/> of a load that may be called any number of times.</summary>
    public const int NoLimit = int.MaxValue;

    /// <summary>
    /// How long a call lasts, as a whole number of steps. On a peak day it takes the heaviest stretch of that length.
    /// </summary>
    public double HoursPerCall { get; init; } = 24;

    /// <summary>When it is called; by default on peak days.</summary>
    public CallRule Called { get; init; }

    /// <summary>Takes the place of <see cref="Mw"/> in each step.</summary>
    public Varying? VaryingMw { get; init; }
}
