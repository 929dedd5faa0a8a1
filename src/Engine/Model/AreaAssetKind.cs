namespace GenBatch.Engine;

/// <summary>A kind of asset that belongs to one area, as seen by code that treats all such kinds alike.</summary>
internal abstract class AreaAssetKind(string key, string noun) : AssetKind(key, noun)
{
    /// <summary>Whether the net load depends on these assets, and so must be built again when they change.</summary>
    public bool ShapesNetLoad { get; init; }

    /// <summary>Whether each asset has a name, which must then be unique among its kind in its area.</summary>
    public abstract bool IsNamed { get; }

    public override bool IsIn(PowerSystem system)
    {
        for (int i = 0; i < system.Areas.Count; i++)
        {
            if (AssetsIn(system.Areas[i]).Count > 0)
                return true;
        }
        return false;
    }

    public abstract IReadOnlyList<object> AssetsIn(Area area);

    public abstract string NameOf(object asset);

    /// <summary>The assets' series in order of name, each with the asset that uses it.</summary>
    public abstract IReadOnlyList<(object Asset, Series Series)> SeriesIn(Area area);

    /// <summary>The most that these assets could give at once, beyond the installed capacity.</summary>
    public abstract double ExtraSupplyMwIn(Area area);

    public bool IsSameIn(Area area, Area other)
    {
        var assets = AssetsIn(area);
        var otherAssets = AssetsIn(other);
        return ReferenceEquals(assets, otherAssets) || assets.SequenceEqual(otherAssets);
    }

    /// <summary>What a message calls an asset, such as <c>profile "wind"</c> or <c>the firm import</c>.</summary>
    public string Describe(object asset) => IsNamed ? $"{Noun} \"{NameOf(asset)}\"" : $"the {Noun}";
}

/// <summary>The declaration of a kind whose assets are of type <typeparamref name="T"/>.</summary>
internal sealed class AreaAssetKind<T>(string key, string noun, Func<Area, IReadOnlyList<T>> assetsIn)
    : AreaAssetKind(key, noun)
    where T : class
{
    /// <summary>Left out for a kind of which an area has at most one.</summary>
    public Func<T, string>? Name { get; init; }

    /// <summary>Left out for a kind that never has a series.</summary>
    public Func<T, Series?>? Series { get; init; }

    /// <summary>Left out for a kind that supplies nothing, or that counts as installed capacity.</summary>
    public Func<T, double>? ExtraSupplyMw { get; init; }

    public override bool IsNamed => Name is not null;

    public override IReadOnlyList<object> AssetsIn(Area area) => assetsIn(area);

    public override string NameOf(object asset) => Name?.Invoke((T)asset) ?? "";

    public override IReadOnlyList<(object Asset, Series Series)> SeriesIn(Area area)
    {
        if (Series is null)
            return [];
        var assets = assetsIn(area);
        if (assets.Count == 0)
            return [];
        if (assets.Count > 1 && Name is not null)
            assets = assets.ByName(Name);

        var found = new List<(object, Series)>(assets.Count);
        foreach (var asset in assets)
        {
            if (Series(asset) is { } series)
                found.Add((asset, series));
        }
        return found;
    }

    public override double ExtraSupplyMwIn(Area area) => ExtraSupplyMw is null ? 0 : assetsIn(area).Sum(ExtraSupplyMw);
}
