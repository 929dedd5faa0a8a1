namespace GenBatch.Engine.Simulation;

/// <summary>What dispatch takes for rounding, so that it never leaves a sliver of loss or of charge.</summary>
internal static class Tolerance
{
    /// <summary>Times closer than this are equal.</summary>
    public const double InstantH = 1e-9;

    /// <summary>Less than this is not power.</summary>
    public const double NoiseMw = 1e-9;
}
