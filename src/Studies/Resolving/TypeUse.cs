using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Resolving;

/// <summary>What a study, as it is written, does with the types of its units.</summary>
/// <param name="IsUsed">Some case has unit types, or retires by type.</param>
/// <param name="Names">Those of the base's unit types.</param>
/// <param name="MayChange">A scenario or the sweep gives types or rates, so the base's do not tell all.</param>
internal sealed record TypeUse(bool IsUsed, IReadOnlyList<string> Names, bool MayChange)
{
    public static TypeUse In(MapNode study)
    {
        string key = UnitTypeKeys.List.Name;
        var scenarios = ListNode.ItemsOf(study[StudyKeys.Scenarios.Name]).OfType<MapNode>().ToList();
        Node?[] changes =
        [
            study[StudyKeys.Sweep.Name],
            .. scenarios.Select(scenario => scenario[ScenarioKeys.Add.Name]),
            .. scenarios.Select(scenario => scenario[ScenarioKeys.Set.Name]),
        ];
        var retirements = scenarios.SelectMany(scenario => scenario["retire"]?.AsItems() ?? []);
        bool areChanged = changes.OfType<MapNode>().Any(map => map.Has(key));
        bool isUsed = study.Has(key) || areChanged || retirements.Any(one => Inheritance.TypeOf(one) is not null);
        var lastSegments = changes.SelectMany(MapNode.EntriesOf).Select(entry => entry.Key.Split('.')[^1]);
        bool setsRates = lastSegments.Any(last => last is OutageKeys.Rate or OutageKeys.TimeToFailure);
        return new TypeUse(isUsed, [.. (study[key] as ListNode)?.Names ?? []], areChanged || setsRates);
    }

    public bool Has(string type) => Names.Contains(type, StringComparer.OrdinalIgnoreCase);
}
