namespace GenBatch.Engine.Simulation;

/// <summary>All that a system dispatches one by one.</summary>
internal sealed record Resources(
    int Areas,
    TieModel[] Ties,
    StoreModel[] Stores,
    LimitedMachine[] Limited,
    Lender[] Lenders,
    IReadOnlyList<InterruptibleLoad>[] InterruptibleLoads,
    Reserve[] Emergency
)
{
    public InterfaceModel[] Interfaces { get; init; } = [];

    /// <inheritdoc cref="PowerSystem.WholeStepLimits"/>
    public bool HasWholeStepLimits { get; init; }

    /// <summary>
    /// What dispatch sends power along. Parallel ties are quicker as one, but their sum rounds differently, so a system
    /// that has no need of it keeps them apart, and keeps its bits.
    /// </summary>
    public Corridor[] Corridors()
    {
        if (Interfaces.Length > 0 || HasWholeStepLimits)
            return Corridor.AllOf(Ties, Interfaces);
        return Array.ConvertAll(Ties, tie => new Corridor([tie], limit: null));
    }
}
