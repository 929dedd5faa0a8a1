using GenBatch.Engine;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>
/// Chooses one default method for all the cases, so that a scenario that must be simulated is compared with a base that
/// was simulated too. The study's part is to find the kinds of asset; the engine knows what they need.
/// </summary>
internal static class DefaultMethod
{
    public static MethodKind For(
        List<Scenario> scenarios,
        List<Axis> axes,
        ExpansionStudy? expansion,
        CapacityCredit? credit,
        UsedFeatures features
    )
    {
        var simulatedMetrics = Metric.All.Where(metric => metric.NeedsSimulation);
        if (simulatedMetrics.Any(metric => metric == credit?.Metric || IsLimited(metric, scenarios, axes)))
            return new MonteCarlo().Kind;

        if (GivesTimingAlone(scenarios, axes))
            return new MonteCarlo().Kind;

        List<AssetKind> assets = features.HasLoadsCalledWhenShort ? [AssetKind.LoadsCalledWhenShort] : [];
        foreach (var scenario in scenarios)
            AddAssetsIn(scenario.Tree, assets);
        foreach (var axis in axes)
        {
            if (axis.Path.KeyAt(0)?.Asset is { } swept)
                assets.Add(swept);
        }
        foreach (var candidate in expansion?.Expansion.Candidates ?? [])
            assets.Add(candidate.Adds());
        return Method.DefaultFor(assets);
    }

    /// <summary>Whether the target of any case limits the metric.</summary>
    private static bool IsLimited(Metric metric, List<Scenario> scenarios, List<Axis> axes)
    {
        var targets = scenarios.SelectMany(one =>
            MetricRules.TargetPaths.Select(path => StudyPath.Find(one.Tree, path))
        );
        if (targets.Any(Names))
            return true;
        var ofTargets = axes.Where(axis =>
            axis.Path.Segments[0] is TargetKeys.Name or CalibrationKeys.Name or "expansion"
        );
        return ofTargets.Any(axis =>
            axis.Path.Segments[^1] == metric.Key || (!axis.IsRange && ValuesOf(axis).Any(Names))
        );

        bool Names(Node? node) => MapNode.EntriesOf(node).Any(entry => entry.Key == metric.Key || Names(entry.Value));
    }

    private static IEnumerable<Node> ValuesOf(Axis axis) =>
        Enumerable.Range(0, (int)axis.Count).Select(index => axis.ValueAt(index));

    /// <summary>Whether any case gives a timing, which only simulation has, and no method's name.</summary>
    private static bool GivesTimingAlone(List<Scenario> scenarios, List<Axis> axes)
    {
        const string MethodKey = "method";
        var methods = scenarios.Select(scenario => scenario.Tree[MethodKey]);
        foreach (var axis in axes.Where(axis => !axis.IsRange))
        {
            if (axis.Path.Segments is [MethodKey, MethodSection.TimingKey])
                return true;
            if (axis.Path.Segments is [MethodKey])
                methods = methods.Concat(ValuesOf(axis));
        }
        return methods.OfType<MapNode>().Any(method => method.Has(MethodSection.TimingKey) && method.Name is null);
    }

    /// <summary>What is inside areas is not looked at, since areas themselves need simulation.</summary>
    private static void AddAssetsIn(MapNode tree, List<AssetKind> assets)
    {
        foreach (var key in StudyKeys.Case.Keys)
        {
            if (key.Asset is { } asset && tree[key.Name] is not (null or ListNode { Items.Count: 0 }))
                assets.Add(asset);
        }
    }
}
