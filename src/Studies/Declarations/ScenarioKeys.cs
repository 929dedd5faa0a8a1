using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>A scenario as it is written. Its changes mean something only once they are applied to the study.</summary>
internal sealed record ScenarioRequest(
    string Name,
    IEnumerable<Fields> Retirements,
    Fields? Additions,
    Entry[] Settings
);

/// <summary>What a scenario retires.</summary>
/// <param name="Count">How many machines; null for all of them.</param>
/// <param name="Area">Where to look for the name; null for everywhere.</param>
internal sealed record Retirement(string Name, int? Count, string? Area)
{
    /// <summary>The type whose units are all retired, in place of a name.</summary>
    public string? Type { get; init; }
}

/// <summary>The keys of a scenario.</summary>
internal static class ScenarioKeys
{
    public static readonly ModelSection<Retirement> Retirement = new(
        "Retirement",
        new Retirement("", null, null),
        OfRetirement()
    )
    {
        Shorthand = "name",
    };

    public static readonly Key<ScenarioRequest, Fields> Add = new("add", new OpenMapShape(new AdditionSection()))
    {
        Description = "Assets, weather and unit types to add, under the keys of their lists.",
        Apply = (scenario, additions) => scenario with { Additions = additions },
    };

    public static readonly Key<ScenarioRequest, Entry[]> Set = new("set", new PathsShape(isSweep: false))
    {
        Description = "Paths and their new values, as in load.peak_mw: 3000. An empty value removes a key.",
        Apply = (scenario, settings) => scenario with { Settings = settings },
    };

    public static readonly ModelSection<ScenarioRequest> Section = new(
        "Scenario",
        new ScenarioRequest("", [], null, []),
        OfScenario()
    );

    private static Key[] OfScenario() =>
        [
            new Key<ScenarioRequest, string>("name", Shapes.Text)
            {
                Description = "What results call the scenario.",
                IsRequired = true,
                Apply = (scenario, name) => scenario with { Name = name },
            },
            Add,
            new Key<ScenarioRequest, IEnumerable<Fields>>(
                "retire",
                new OpenListShape(() => Retirement) { TakesSingleEntry = true }
            )
            {
                Description = "Assets to take out, before any are added: their names, {name, count, area} or {type}.",
                Apply = (scenario, retirements) => scenario with { Retirements = retirements },
            },
            Set,
        ];

    private static Key[] OfRetirement() =>
        [
            new Key<Retirement, string>("name", Shapes.Text)
            {
                Description = "The name of the unit, store or other asset. A * stands for any run of characters.",
                IsRequired = true,
                UnlessGiven = UnitKeys.Type.Name,
                Apply = (retirement, name) => retirement with { Name = name },
            },
            new Key<Retirement, int>("count", Shapes.Count)
            {
                Description = "How many of its machines are retired; by default all.",
                Apply = (retirement, count) => retirement with { Count = count },
            },
            new Key<Retirement, string>("area", Shapes.Text)
            {
                Description = "Its area, if several have an asset of that name.",
                Apply = (retirement, area) => retirement with { Area = area },
            },
            new Key<Retirement, string>(UnitKeys.Type.Name, Shapes.Text)
            {
                Description = "Retires every unit of this type, in any letter case, in place of one name.",
                Apply = (retirement, type) => retirement with { Type = type.Trim() },
            },
        ];
}
