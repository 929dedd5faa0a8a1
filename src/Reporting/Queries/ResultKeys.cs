using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Store.Reading;
using GenBatch.Studies;

namespace GenBatch.Reporting.Queries;

/// <summary>The keys that one study's cases have. A query can name no others.</summary>
internal sealed class ResultKeys(Study study)
{
    /// <summary>A key for each swept path.</summary>
    public IReadOnlyList<ResultKey> Swept { get; } = [.. study.Sweep.Select(axis => OfSweptPath(axis.Path))];

    /// <summary>A key for the count of each candidate of an expansion.</summary>
    public IReadOnlyList<ResultKey> Added { get; } = OfCandidates(study.Expansion?.Expansion);

    /// <summary>Reads the name of a key.</summary>
    /// <param name="advice">What to say if there is no such key, in place of a guess at what was meant.</param>
    /// <exception cref="QueryException">There is no such key.</exception>
    public ResultKey Take(Tokens tokens, string? advice = null)
    {
        var name = tokens.TakeName();
        if (All().FirstOrDefault(key => key.Name == name.Text) is { } found)
            return found;
        throw tokens.Fault(name, $"there is no key \"{name.Text}\". {advice ?? AdviceOn(name.Text)}");
    }

    private static ResultKey OfSweptPath(string path) => new(path, Type: null, new CaseField(CaseKey.Parameters, path));

    private static List<ResultKey> OfCandidates(Expansion? plan) =>
        plan is null ? [] : [.. plan.Candidates.Select(candidate => Inside(CaseKey.Added, candidate.Name))];

    private static IEnumerable<ResultKey> OfPart(CaseKey key, string name, FigureScope scope) =>
        Figure.In(scope).Select(figure => Inside(key, name, figure.Key) with { Figure = figure });

    /// <summary>Named as a study's paths are: <c>areas.north.lole_h</c>, <c>added[No. 2]</c>.</summary>
    private static ResultKey Inside(CaseKey key, params string[] path)
    {
        var steps = path.Select(name => name.Contains('.', StringComparison.Ordinal) ? $"[{name}]" : $".{name}");
        return new ResultKey(key.Name + string.Concat(steps), KeyType.Number, new CaseField(key, path));
    }

    private string AdviceOn(string unknown)
    {
        if (Spelling.Guess(unknown, All().Select(key => key.Name)) is { } guess)
            return $"Did you mean {guess}?";
        string[] examples =
        [
            .. Swept.Select(key => key.Name),
            CaseKey.Scenario.Name,
            .. Figure.Main.Select(figure => figure.Key),
        ];
        return $"Keys include {string.Join(", ", examples[..^1])} and {examples[^1]}.";
    }

    // The areas and ties come last and lazily, since finding them means building each scenario's system.
    private IEnumerable<ResultKey> All() =>
        CaseKey.All.Select(ResultKey.Of).Concat(Swept).Concat(Added).Concat(Systems().SelectMany(OfAreasAndTies));

    /// <summary>Each scenario's system, with everything built that could be.</summary>
    private IEnumerable<PowerSystem> Systems()
    {
        long sweepPoints = study.Points / study.Scenarios.Count;
        for (int scenario = 0; scenario < study.Scenarios.Count; scenario++)
        {
            var point = study.PointAt(scenario * sweepPoints);
            yield return point.SystemWith(point.Expansion?.Expansion.Largest);
        }
    }

    private static IEnumerable<ResultKey> OfAreasAndTies(PowerSystem system)
    {
        var areas = system.HasAreas() ? system.Areas : [];
        var ofAreas = areas.SelectMany(area => OfPart(CaseKey.Areas, area.Name, FigureScope.Indices));
        var ofTies = system.Ties.SelectMany(tie => OfPart(CaseKey.Ties, tie.Name, FigureScope.Tie));
        return ofAreas.Concat(ofTies);
    }
}
