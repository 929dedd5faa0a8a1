using System.Text.Json.Nodes;
using GenBatch.Engine;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// A candidate for expansion: the keys of an asset that <see cref="Section.CanBeBuilt"/>, and the terms on which it
/// may be. Its own keys are those of every kind, which is what a path may name.
/// </summary>
internal sealed class CandidateSection() : Section<Candidate>(Called, KeysOfEveryKind())
{
    public const string MaxKey = "max";

    private const string Called = "Candidate";
    private const string KindKey = "kind";
    private const string CountKey = "count";

    /// <summary>The first is the kind of a candidate that gives none.</summary>
    private static readonly Section[] Assets = BuildableAssets();

    private static readonly Key<Terms>[] TermKeys =
    [
        new Key<Terms, string>(KindKey, new ChoiceShape([.. Assets.Select(asset => asset.Name)]))
        {
            Description = "What the candidate is, which decides its other keys.",
            Default = $"\"{Assets[0].Name}\"",
            Apply = (terms, kind) => terms with { Asset = AssetNamed(kind) },
        },
        new Key<Terms, int>(MaxKey, Shapes.Count)
        {
            Description = "The most that may be built.",
            IsRequired = true,
            WhyFixed = ExpansionKeys.SamePortfolios,
            Apply = (terms, max) => terms with { Max = max },
        },
        new Key<Terms, double>("cost", new NumberShape(0, 1e18))
        {
            Description = "The cost of one, in any currency; for total_cost, its cost for a year.",
            Apply = (terms, cost) => terms with { Cost = cost },
        },
        new Key<Terms, string>("area", Shapes.Text)
        {
            Description = "Where it is built, in a study with areas.",
            Apply = (terms, area) => terms with { Area = area },
        },
    ];

    /// <summary>For each of the assets, its keys together with the terms.</summary>
    private readonly Dictionary<Section, Section> withTerms = Assets.ToDictionary(asset => asset, WithTerms);

    /// <summary>The keys that a candidate has beyond those of its asset.</summary>
    public static string[] TermNames => Key.NamesOf(TermKeys);

    public static bool IsUnit(Node candidate) => AssetOf(candidate) == UnitKeys.Section;

    public override Section SectionOf(Node node) => AssetOf(node);

    public override JsonObject SchemaIn(Definitions definitions, bool isWhole = true) =>
        Schemas.AnyOf([.. Assets.Select(asset => SchemaOf(asset, definitions, isWhole))]);

    protected override Candidate? BindAfresh(Node node, Binder binder)
    {
        if (withTerms[AssetOf(node)].Open(node, binder) is not { } fields)
            return null;
        var terms = fields.ReadInto(new Terms(AssetOf(node)), TermKeys);
        if (terms.Max is < 0 or > Limits.Machines)
            fields.Fail(MaxKey, $"max is {terms.Max}; it must be from 0 to {Limits.Machines:N0}.");
        if (fields.Map.Has(CountKey))
            fields.Fail(CountKey, "a candidate has max, the most that may be built, in place of count.");
        if (terms.Asset.BindCandidate(fields, terms.Max) is not { } candidate)
            return null;
        return candidate with { Cost = terms.Cost, Area = terms.Area };
    }

    private static Section[] BuildableAssets()
    {
        var assets = SystemKeys.AssetLists.Select(list => list.Shape.Section).OfType<Section>();
        return [.. assets.Where(asset => asset.CanBeBuilt).Distinct()];
    }

    /// <summary>Profiles come last, so that <c>mw</c> in a path is a tie's limit and not a series.</summary>
    private static Key[] KeysOfEveryKind()
    {
        var assetKeys = Assets.OrderBy(asset => asset.Series is not null).SelectMany(asset => asset.Keys);
        return [.. assetKeys.Concat(TermKeys).DistinctBy(key => key.Name)];
    }

    private static Section WithTerms(Section asset) =>
        new(Called, [.. asset.Keys, .. TermKeys])
        {
            Examples = asset.Examples,
            AdviceOnKey = key => asset.AdviceOnKey(key) ?? AdviceOnKind(asset, key),
        };

    /// <summary>A candidate that has the keys of a store or a tie has probably not said that it is one.</summary>
    private static string? AdviceOnKind(Section asset, string key)
    {
        if (asset != Assets[0] || Array.Find(Assets, other => other.Find(key) is not null) is not { } owner)
            return null;
        return $"It is for a candidate with kind: {owner.Name}.";
    }

    /// <summary>An unknown kind is taken for the first, so that the rest of the candidate can be checked.</summary>
    private static Section AssetNamed(string? kind) =>
        Array.Find(Assets, asset => asset.Name.Equals(kind, StringComparison.OrdinalIgnoreCase)) ?? Assets[0];

    private static Section AssetOf(Node node) => AssetNamed((node as MapNode)?.TextOf(KindKey)?.Trim());

    private JsonObject SchemaOf(Section asset, Definitions definitions, bool isWhole)
    {
        var keys = withTerms[asset].Keys.Where(key => key.Name != CountKey);
        var schema = definitions.MapOf(Name, keys, isWhole);

        // Each form takes only its own kind, which is how an editor tells them apart.
        var kind = Schemas.Choice(asset.Name);
        kind["description"] = TermKeys[0].Description;
        schema["properties"]![KindKey] = kind;
        if (asset == Assets[0])
            Schemas.AllowNull(kind);
        else if (isWhole)
            Schemas.Require(schema, KindKey);
        return schema;
    }

    /// <summary>What a candidate is, and on what terms it may be built.</summary>
    private sealed record Terms(Section Asset, int Max = 0, double? Cost = null, string Area = "");
}
