namespace GenBatch.Engine;

/// <summary>A method as a study file names it.</summary>
/// <param name="Name">Such as <c>monte-carlo</c>.</param>
/// <param name="Options">The options that it takes.</param>
/// <param name="Create">Makes the method, given a way to look up each option by its key.</param>
public sealed record MethodKind(
    string Name,
    IReadOnlyList<MethodOption> Options,
    Func<Func<string, double?>, Method> Create
)
{
    /// <summary>The kinds of asset that the method models. It refuses a system that has any other.</summary>
    public IReadOnlyList<AssetKind> Assets { get; init; } = [];

    /// <summary>Whether the method models every kind of asset that the system has.</summary>
    public bool Models(PowerSystem system) => FirstUnmodelledIn(system) is null;

    internal AssetKind? FirstUnmodelledIn(PowerSystem system)
    {
        for (int i = 0; i < AssetKind.All.Count; i++)
        {
            var asset = AssetKind.All[i];
            if (asset.IsIn(system) && !Assets.Contains(asset))
                return asset;
        }
        return null;
    }
}

/// <summary>A number that a study file can set on a method.</summary>
/// <param name="Key">Its key in a study file.</param>
/// <param name="Least">The lowest value allowed.</param>
/// <param name="Most">The highest value allowed.</param>
/// <param name="IsWhole">Whether it must be a whole number.</param>
public sealed record MethodOption(string Key, double Least, double Most, bool IsWhole = false)
{
    /// <summary>What the option does, in a sentence or two for an editor to show.</summary>
    public string Description { get; init; } = "";

    /// <summary>The value when the option is left out; null if it is then off or depends on something else.</summary>
    public double? Default { get; init; }

    /// <summary>For an option that is a word, the words. Its value is then the word's position here, from 0.</summary>
    public IReadOnlyList<string>? Choices { get; init; }

    internal static MethodOption Seed { get; } =
        new("seed", 0, 1L << 53, IsWhole: true) { Description = "Seeds the random numbers.", Default = 1 };
}
