using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Rules;
using GenBatch.Engine.Tables;
using GenBatch.Engine.Weather;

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
        GridFor(Settling.Apply(system).Areas[0]).IsCoarsened ? "outages are rounded to a grid" : null;

    /// <inheritdoc/>
    public override string? WhyApproximate(PowerSystem system)
    {
        if (!system.Areas.Any(area => area.HasEnergyLimits()) || !Period.HasUnitsThatCanRunOut(Settling.Apply(system)))
            return null;
        return $"{Kind.Name} treats energy limits by Singh's adjustment, which can be far off either way, "
            + "so its figures are only estimates.";
    }

    internal override string? WhyNoFrequency(PowerSystem system)
    {
        if (VaryingKey.FirstIn(Settling.Apply(system).Areas[0]) is not { } varying)
            return null;
        return $"{Kind.Name} cannot count entries into loss with the {varying}, which differs between steps";
    }

    internal virtual Grid GridFor(Area area) => Grid.For(area, stepMw: null);

    internal override TableWork Plan(Question question) => PlanTables(question);

    /// <summary>The work for a fleet that is the same in every step of a week.</summary>
    internal abstract TableComputation PlanTables(Question question);

    private protected override void CheckLimits(PowerSystem system, Checker check)
    {
        if (VaryingKey.FirstIn(system.Areas[0]) is not { } varying)
            return;
        string reason = $"{Kind.Name} builds one table for a whole week, so it cannot follow the {varying}.";
        check.Fail("method", $"{reason} Use convolution or monte-carlo.");
    }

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
