using GenBatch.Contracts.Campaigns;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>The study's tree after one scenario's retirements, additions and settings, in that order.</summary>
/// <param name="Paths">All that it changes, which a sweep must not undo.</param>
internal sealed record Scenario(string Name, MapNode Tree, IReadOnlyList<StudyPath> Paths)
{
    private const string NameKey = "name";

    /// <summary>Where it is written.</summary>
    public Location Location { get; private init; }

    /// <summary>
    /// The base, then the study's scenarios. One with faults is kept, so that the rest of it is checked.
    /// </summary>
    public static List<Scenario> AllOf(MapNode study, IEnumerable<Fields> written)
    {
        var baseTree = study.Without(Key.NamesOf(StudyKeys.OfStudySettings));
        List<Scenario> scenarios = [new(CaseRow.BaseScenario, baseTree, [])];
        HashSet<string> names = [];
        foreach (var fields in written)
        {
            var request = ScenarioKeys.Section.Read(fields);
            CheckName(request.Name, fields, names);
            names.Add(request.Name);

            var editor = new ScenarioEditor(baseTree);
            foreach (var retirement in request.Retirements)
                editor.Retire(retirement);
            if (request.Additions is { } additions)
                editor.Add(additions);
            editor.Set(request.Settings, fields);
            scenarios.Add(new Scenario(request.Name, editor.Tree, editor.Touched) { Location = fields.Map.Location });
        }
        return scenarios;
    }

    private static void CheckName(string name, Fields scenario, HashSet<string> earlierNames)
    {
        // A name that is missing, or is not text, has been reported.
        if (scenario.Map.Name is null)
            return;
        if (string.IsNullOrWhiteSpace(name))
            scenario.Fail(NameKey, "name is empty.");
        else if (name == CaseRow.BaseScenario)
            scenario.Fail(NameKey, "base is the study without any scenario, and is always run. Choose another name.");
        else if (earlierNames.Contains(name))
            scenario.Fail(NameKey, "another scenario has this name.");
    }
}
