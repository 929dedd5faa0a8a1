using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Binding;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>Makes any point of a study on demand: scenarios outermost, then the sweep with its last path changing fastest.</summary>
internal sealed class CaseSpace
{
    private readonly Problems problems;
    private readonly SystemBinder systems;
    private readonly QuestionBinder questions;
    private readonly Method defaultMethod;
    private readonly Func<Node, Method?> bindMethod;
    private readonly StudyPath[][] pathsByScenario;

    public CaseSpace(Fields study, Problems problems)
    {
        (this.problems, systems, questions) = (problems, new SystemBinder(problems), new QuestionBinder(problems));
        Scenarios = Scenario.AllOf(study, problems);
        Axes = Axis.AllOf(study.Map["sweep"], problems);
        pathsByScenario =
        [
            .. Scenarios.Select(scenario => scenario.Paths.Concat(Axes.Select(axis => axis.Path)).ToArray()),
        ];
        Expansion = ExpansionOf(study.Map);
        Credit = study.Map["capacity_credit"] is { } credit ? questions.CapacityCredit(credit) : null;
        // One default for all the cases, so that a scenario with storage is compared with a base that was simulated too.
        defaultMethod = HasStorageOrAreas() ? new MonteCarlo() : new Convolution();
        bindMethod = node => questions.Method(node, defaultMethod.Kind);
        RiskMap = study.Flag("risk_map") ?? Cases <= 100;
        CheckPaths();
    }

    public List<Scenario> Scenarios { get; }

    public List<Axis> Axes { get; }

    public ExpansionStudy? Expansion { get; }

    public CapacityCredit? Credit { get; }

    public bool RiskMap { get; }

    public double SweepPoints => field = field > 0 ? field : Axes.Aggregate(1.0, (count, axis) => count * axis.Count);

    public double Portfolios => field = field > 0 ? field : Expansion?.Expansion.Portfolios ?? 1;

    public double Points => Scenarios.Count * SweepPoints;

    public double Cases => Points * Portfolios;

    public MapNode TreeAt(long point) => TreeAt(point, SettingsAt(point));

    /// <returns>Null, with the reasons reported, if the point is unsound.</returns>
    /// <param name="isSurveyed">The point is known to be sound, and is wanted in full.</param>
    public StudyPoint? At(long point, bool isSurveyed)
    {
        var settings = SettingsAt(point);
        var tree = TreeAt(point, settings);
        if (Fields.Of(tree, "", Keys.OfStudy, problems) is not { } fields)
            return null;
        var system = systems.Bind(fields, isSurveyed);
        var method = tree["method"] is { } named ? SystemBinder.Once(named, bindMethod) : defaultMethod;
        var expansion = ExpansionOf(tree);
        if (system is null || method is null || (expansion is null && tree["expansion"] is not null))
            return null;
        if (
            !isSurveyed
            && !Suits(
                method,
                expansion is null ? system : Largest(system, expansion.Expansion, tree["expansion"]),
                fields
            )
        )
        {
            return null;
        }

        string name = Scenarios[(int)(point / (long)SweepPoints)].Name,
            parameters = isSurveyed ? ParametersOf(settings) : "{}";
        return new StudyPoint(point * (long)Portfolios + 1, name, parameters, system, method, expansion)
        {
            RiskMap = RiskMap,
        };
    }

    private static bool Suits(Method method, PowerSystem? system, Fields study) =>
        system is not null
        && study.Checked(method, [.. method.Check(system).Select(fault => fault with { Key = "method" })]) is not null;

    private static string ParametersOf(Setting[] settings) =>
        settings.Length == 0
            ? "{}"
            : JsonText.Write(json =>
            {
                json.WriteStartObject();
                foreach (var (path, value) in settings)
                {
                    // One spelling for each number, so that 1e3 and 1000 are the same point in any campaign. Names keep their letters.
                    if (
                        value is Scalar { Number: { } number }
                        && path.Segments[^1] is not ("name" or "plant" or "from" or "to" or "area")
                    )
                    {
                        json.WriteNumber(path.Text, number);
                        continue;
                    }
                    json.WritePropertyName(path.Text);
                    JsonNodes.Write(json, value);
                }
                json.WriteEndObject();
            });

    private bool HasStorageOrAreas() =>
        Scenarios.Exists(scenario =>
            scenario.Tree["areas"] is not null || scenario.Tree["storage"] is ListNode { Items.Count: > 0 }
        )
        || Expansion?.Expansion.Candidates.Any(candidate => candidate is not UnitCandidate) == true
        || Axes.Exists(axis => axis.Path.Segments[0] == "storage");

    /// <summary>The system with every candidate built, which is sound only if every portfolio is.</summary>
    private PowerSystem? Largest(PowerSystem system, Expansion expansion, Node? node) =>
        node is not null
        && Fields.Of(node, "", Keys.OfExpansion, problems) is { } at
        && at.Checked(expansion, expansion.Check(system)) is not null
            ? systems.CheckAgain(expansion.Build(system, expansion.Largest), at)
            : null;

    private ExpansionStudy? ExpansionOf(MapNode tree) =>
        tree["expansion"] is { } node ? SystemBinder.Once(node, questions.Expansion) : null;

    private Setting[] SettingsAt(long point)
    {
        var settings = new Setting[Axes.Count];
        for (int i = settings.Length - 1; i >= 0; point /= (long)Axes[i--].Count)
            settings[i] = new Setting(Axes[i].Path, Axes[i].ValueAt(point % (long)Axes[i].Count));
        return settings;
    }

    private MapNode TreeAt(long point, Setting[] settings)
    {
        int scenario = (int)(point / (long)SweepPoints);
        var tree = Scenarios[scenario].Tree;
        // A path may match in some scenarios only: the size of a battery that the base lacks.
        foreach (var setting in settings)
            tree = setting.ApplyTo(tree, pathsByScenario[scenario]) ?? tree;
        return tree;
    }

    private void CheckPaths()
    {
        MapNode[] trees = [.. Scenarios.Select(scenario => scenario.Tree)];
        foreach (var axis in Axes)
        {
            var first = new Setting(axis.Path, axis.ValueAt(0));
            if (trees.All(tree => first.ApplyTo(tree, [axis.Path]) is null))
                problems.Error(axis.Location, Setting.WhyUnmatched(axis.Path, trees));
            trees = [.. trees.Select(tree => first.ApplyTo(tree, [axis.Path]) ?? tree)];
            foreach (
                var scenario in Scenarios.Where(scenario =>
                    first.PathsSet.Any(swept => scenario.Paths.Any(swept.Covers))
                )
            )
            {
                problems.Error(
                    axis.Location,
                    $"{axis.Path.Text} is swept, and scenario \"{scenario.Name}\" sets it too. "
                        + "The sweep would undo the scenario; keep one."
                );
            }
        }
    }
}
