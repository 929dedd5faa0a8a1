namespace GenBatch.Inputs.Numbers;

/// <summary>What a unit measures.</summary>
internal enum Dimension
{
    Power,
    Energy,
    Share,
    Duration,

    /// <summary>Like power or energy, but with no sure factor to MW: MVA, horsepower, or an unknown watt.</summary>
    OtherPower,

    /// <summary>A unit that is recognised only so that it is not passed over, such as months.</summary>
    Other,
}
