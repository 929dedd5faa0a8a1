using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>
/// Each swept path must match in some scenario, and none of its values may undo a scenario or an earlier axis.
/// </summary>
internal static class SweepRules
{
    public static void Check(List<Axis> axes, List<Scenario> scenarios, Problems problems)
    {
        var trees = scenarios.ConvertAll(scenario => scenario.Tree);
        var earlierPaths = new List<StudyPath>();
        foreach (var axis in axes)
        {
            var first = axis.SettingAt(0);
            if (trees.TrueForAll(tree => Apply(first, tree) is null))
                problems.Error(axis.Location, PathFaults.WhyUnmatched(axis.Path, trees));

            // A later path may lead into what this one puts there.
            trees = trees.ConvertAll(tree => Apply(first, tree) ?? tree);
            var swept = axis.PathsSet();
            foreach (var scenario in scenarios)
            {
                if (Clash(swept, scenario.Paths, $"scenario \"{scenario.Name}\"") is { } clash)
                    problems.Error(axis.Location, $"{clash} The sweep would undo the scenario; keep one.");
            }
            if (Clash(swept, earlierPaths, "an earlier path of the sweep") is { } repeat)
                problems.Error(axis.Location, $"{repeat} The later would undo the earlier; keep one.");
            earlierPaths.AddRange(swept);
        }
    }

    private static MapNode? Apply(Setting setting, MapNode tree) => setting.ApplyTo(tree, [setting.Path]);

    /// <summary>A sentence on the first swept path that undoes one of the earlier; null if none does.</summary>
    /// <param name="setter">What sets the earlier paths.</param>
    private static string? Clash(List<StudyPath> swept, IReadOnlyList<StudyPath> earlier, string setter)
    {
        foreach (var path in swept)
        {
            if (earlier.Any(path.Covers))
                return $"{path.Text} is swept, and {setter} sets it too.";
            if (earlier.FirstOrDefault(path.Replaces) is { } replaced)
                return $"{path.Text} is swept, and replaces the {replaced.Text} that {setter} sets.";
        }
        return null;
    }
}
