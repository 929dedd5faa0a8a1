namespace GenBatch.Engine;

// This part names the concrete methods, so it sits above their folders while the rest of Method sits below them.
public abstract partial record Method
{
    /// <summary>Every method.</summary>
    public static IReadOnlyList<MethodKind> Kinds { get; } =
    [
        Convolution.Registration,
        Binomial.Registration,
        Enumeration.Registration,
        GeneticSearch.Registration,
        MonteCarlo.Registration,
    ];

    /// <summary>Exact convolution if it models all of the system's assets, and otherwise simulation.</summary>
    public static MethodKind DefaultFor(PowerSystem system) =>
        DefaultFor(AssetKind.All.Where(asset => asset.IsIn(system)));

    /// <summary>Exact convolution if it models all of these kinds of asset, and otherwise simulation.</summary>
    public static MethodKind DefaultFor(IEnumerable<AssetKind> assets) =>
        assets.All(Convolution.Registration.Assets.Contains) ? Convolution.Registration : MonteCarlo.Registration;
}
