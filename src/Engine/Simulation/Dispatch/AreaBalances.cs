namespace GenBatch.Engine.Simulation;

/// <summary>What each area lacks and what each has to spare, while dispatch moves power between them.</summary>
internal sealed class AreaBalances(int areas)
{
    public double[] ShortMw { get; } = new double[areas];

    public double[] SpareMw { get; } = new double[areas];

    /// <summary>Starts again from each area's supply less its load.</summary>
    /// <returns>Whether any area is short.</returns>
    public bool Split(double[] balanceMw)
    {
        for (int area = 0; area < balanceMw.Length; area++)
        {
            ShortMw[area] = double.MaxNative(-balanceMw[area], 0);
            SpareMw[area] = double.MaxNative(balanceMw[area], 0);
        }
        return IsAnyShort();
    }

    /// <summary>This also zeroes the shortfalls that are too small to count as loss.</summary>
    public bool IsAnyShort()
    {
        bool isShort = false;
        foreach (ref double mw in ShortMw.AsSpan())
        {
            if (mw > Milliwatts.LossToleranceMw)
                isShort = true;
            else
                mw = 0;
        }
        return isShort;
    }

    public bool HasAnySpare()
    {
        foreach (double mw in SpareMw)
        {
            if (mw > Tolerance.NoiseMw)
                return true;
        }
        return false;
    }
}
