using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Store.Schema;
using GenBatch.Studies;

namespace GenBatch.Reporting.Queries;

/// <summary>The keys that one study's cases have. Only these ever reach SQL.</summary>
public sealed class ResultKeys(Study study)
{
    private const int MostEditsSuggested = 3;

    public IReadOnlyList<ResultKey> Swept { get; } =
    [.. study.Sweep.Select(axis => new ResultKey(axis.Path, null, Column("parameters"), axis.Path))];

    public IReadOnlyList<ResultKey> Added { get; } =
    [.. (study.Expansion?.Expansion.Candidates ?? []).Select(candidate => Inside("added", candidate.Name))];

    public static ResultKey Plain(string name) => ResultKey.Of(Column(name));

    /// <exception cref="QueryException">There is no such key.</exception>
    internal ResultKey Find(Token name, Tokens source, string hint = "")
    {
        if (All().FirstOrDefault(key => key.Name == name.Text) is { } found)
            return found;
        string[] known = [.. All().Select(key => key.Name)];
        string? nearest =
            Spelling.Nearest(name.Text, known) is { } near && Spelling.Distance(name.Text, near) <= MostEditsSuggested
                ? near
                : Array.Find(known, key => key.Contains(name.Text, StringComparison.OrdinalIgnoreCase));
        string advice =
            hint.Length > 0 ? hint
            : nearest is not null ? $"Did you mean {nearest}?"
            : $"Keys include {string.Concat(Swept.Select(key => $"{key.Name}, "))}scenario, lole_h, lole_d, eue_mwh and lolf.";
        throw source.Fault(name, $"there is no key \"{name.Text}\". {advice}");
    }

    /// <summary>Reads keys with commas between.</summary>
    public List<ResultKey> Listed(string text)
    {
        var tokens = new Tokens("columns", text);
        var keys = new List<ResultKey>();
        do keys.Add(Find(tokens.TakeName(), tokens));
        while (tokens.Accept(","));
        tokens.ExpectEnd("a comma");
        return [.. keys.DistinctBy(key => key.Name)];
    }

    private static CaseKey Column(string name) => CaseKey.All[CaseKey.PositionOf(name)];

    /// <summary>Named as a study's paths are: <c>areas.north.lole_h</c>, <c>added[No. 2]</c>.</summary>
    private static ResultKey Inside(string column, params string[] path) =>
        new(
            column
                + string.Concat(
                    path.Select(name => name.Contains('.', StringComparison.Ordinal) ? $"[{name}]" : $".{name}")
                ),
            KeyType.Number,
            Column(column),
            path
        );

    // Lazy, since finding the areas and ties means building each scenario's system.
    private IEnumerable<ResultKey> All() =>
        CaseKey.All.Select(ResultKey.Of).Concat(Swept).Concat(Added).Concat(OfAreasAndTies());

    private IEnumerable<ResultKey> OfAreasAndTies()
    {
        int scenarios = study.Scenarios.Count;
        for (int scenario = 0; scenario < scenarios; scenario++)
        {
            var point = study.PointAt(scenario * (study.Points / scenarios));
            PowerSystem system = point.SystemWith(point.Expansion?.Expansion.Largest);
            foreach (var area in system.HasAreas() ? system.Areas : [])
            {
                foreach (var index in OutcomeColumns.OfIndices)
                    yield return Inside("areas", area.Name, index.Name);
            }
            foreach (var tie in system.Ties)
            {
                yield return Inside("ties", tie.Name, "binding_h");
                yield return Inside("ties", tie.Name, "binding_h_se");
            }
        }
    }
}
