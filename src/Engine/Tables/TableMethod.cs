using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Tables;

namespace GenBatch.Engine;

/// <summary>A method that builds the capacity outage table and reads the indices from it.</summary>
public abstract record TableMethod : Method
{
    private protected TableMethod() { }

    /// <summary>What an outage table and a net load can express between them.</summary>
    private protected static IReadOnlyList<AssetKind> TableAssets { get; } =
    [
        AssetKind.Units,
        AssetKind.EmergencyAssistance,
        AssetKind.Profiles,
        AssetKind.InterruptibleLoads,
        AssetKind.FirmImport,
        AssetKind.FirmExport,
    ];

    /// <inheritdoc/>
    public override string? WhyNotMonotonic(PowerSystem system) =>
        GridFor(system.Areas[0]).IsCoarsened ? "outages are rounded to a grid" : null;

    /// <inheritdoc/>
    public override string? WhyApproximate(PowerSystem system)
    {
        if (!Period.HasUnitsThatCanRunOut(system))
            return null;
        return $"{Kind.Name} treats energy limits by Singh's adjustment, which can be far off either way, "
            + "so its figures are only estimates.";
    }

    internal virtual Grid GridFor(Area area) => Grid.For(area, stepMw: null);

    internal abstract override TableComputation Plan(Question question);

    private protected override string WhyNotModelled(AssetKind asset)
    {
        if (asset == AssetKind.Areas || asset == AssetKind.Ties)
            return $"{Kind.Name} builds one outage table, which cannot hold areas and ties. Use monte-carlo.";
        if (asset == AssetKind.Storage)
            return $"{Kind.Name} cannot follow a store's charge from hour to hour. Storage needs monte-carlo.";
        if (asset == AssetKind.FlexibleLoads)
            return $"{Kind.Name} cannot follow what flexible_loads are owed from hour to hour. Use monte-carlo.";
        if (asset == AssetKind.LoadsCalledWhenShort)
            return $"{Kind.Name} cannot count the calls of a load that is called when_short. Use monte-carlo.";
        return base.WhyNotModelled(asset);
    }
}
