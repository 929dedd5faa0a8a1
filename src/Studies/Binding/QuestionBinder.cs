using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Binding;

/// <summary>An expansion, and how its portfolios are to be gone through.</summary>
/// <param name="SearchesBest">Only the portfolios needed to find the best are evaluated.</param>
public sealed record ExpansionStudy(Expansion Expansion, bool SearchesBest);

/// <summary>Makes the method, the expansion and the capacity credit from their nodes.</summary>
internal sealed class QuestionBinder(Problems problems)
{
    public Method? Method(Node node, MethodKind defaultKind)
    {
        if (Fields.Of(node, "Method", Keys.OfMethod, problems) is not { } fields)
            return null;
        string? name = fields.Choice("name", [.. Engine.Method.Kinds.Select(known => known.Name)]);
        var kind = Engine.Method.Kinds.FirstOrDefault(known => known.Name == name) ?? defaultKind;
        // Another method's options are ignored, but a wrong one would only come to light when that method is chosen.
        foreach (var option in Engine.Method.Kinds.SelectMany(known => known.Options).Distinct())
        {
            if (fields.Number(option.Key) is not { } value)
                continue;
            if (value < option.Least || value > option.Most || (option.IsWhole && !double.IsInteger(value)))
            {
                fields.Fail(
                    option.Key,
                    $"{option.Key} is {value}; "
                        + $"it must be {(option.IsWhole ? "a whole number " : "")}from {option.Least:#,0.######} to {option.Most:#,0.######}."
                );
            }
            else if (fields.Map["name"] is null && !kind.Options.Contains(option))
            {
                problems.Warn(
                    node.Location,
                    $"The method is {kind.Name}, which ignores {option.Key}. Give the method a name to choose another."
                );
            }
        }
        return fields.IsSound ? kind.Create(fields.Number) : null;
    }

    public ExpansionStudy? Expansion(Node node)
    {
        if (Fields.Of(node, "Expansion", Keys.OfExpansion, problems) is not { } fields)
            return null;
        Candidate?[] candidates = fields.Required("candidates") is null
            ? []
            : [.. fields.Items("candidates").Select(Candidate)];
        var target = fields.Required("target") is { } limits
            ? Fields.Of(limits, "Target", [.. Metric.All.Select(metric => metric.Key)], problems)
            : null;
        var expansion = new Expansion(
            [.. candidates.OfType<Candidate>()],
            [
                .. Metric
                    .All.Select(metric => target?.Number(metric.Key) is { } most ? new TargetLimit(metric, most) : null)
                    .OfType<TargetLimit>(),
            ]
        )
        {
            MinimizesCost = fields.Choice("minimize", ["added_mw", "cost"]) == "cost",
        };
        bool searchesBest = fields.Choice("search", ["all", "best"]) == "best";
        return fields.IsSound && target?.IsSound == true && !candidates.Contains(null)
            ? new ExpansionStudy(expansion, searchesBest)
            : null;
    }

    public CapacityCredit? CapacityCredit(Node node)
    {
        var map = node is Scalar ? new MapNode(node.Location, []).With("metric", node) : node;
        if (Fields.Of(map, "capacity_credit", Keys.OfCapacityCredit, problems) is not { } fields)
            return null;
        string? key = fields.Choice("metric", [Metric.EueMwh.Key, Metric.LoleH.Key, Metric.LoleD.Key]);
        var metric = Metric.All.FirstOrDefault(known => known.Key == key) ?? Metric.EueMwh;
        var credit = new CapacityCredit(metric) { Area = fields.Text("area") ?? "" };
        return fields.IsSound ? credit : null;
    }

    private Candidate? Candidate(Node node)
    {
        string kind = ((node as MapNode)?["kind"] as Scalar)?.Text.Trim().ToLowerInvariant() ?? "unit";
        string[] ownKeys =
            kind == "storage" ? Keys.OfStorage
            : kind == "tie" ? Keys.OfTie
            : Keys.OfUnit;
        if (Fields.Of(node, "Candidate", [.. ownKeys, .. Keys.OfCandidate], problems) is not { } fields)
            return null;
        fields.Choice("kind", ["unit", "storage", "tie"]);
        int max = fields.RequiredWhole("max");
        var (cost, area) = (fields.Number("cost"), fields.Text("area"));
        if (max is < 0 or > Limits.Machines)
            fields.Fail("max", $"max is {max}; it must be from 0 to {Limits.Machines:N0}.");
        if (fields.Map["count"] is not null)
            fields.Fail("count", "a candidate has max, the most that may be built, in place of count.");
        Candidate? candidate = kind switch
        {
            "storage" => PartBinder.Storage(fields) is { } storage ? new StorageCandidate(storage, max) : null,
            "tie" => PartBinder.Tie(fields) is { } tie ? new TieCandidate(tie, max) : null,
            _ => PartBinder.Unit(fields) is { } unit ? new UnitCandidate(unit, max) : null,
        };
        return candidate is null ? null : candidate with { Cost = cost, Area = area ?? "" };
    }
}
