using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>Each swept path must match in some scenario, and must not undo what any scenario does.</summary>
internal static class SweepRules
{
    public static void Check(List<Axis> axes, List<Scenario> scenarios, Problems problems)
    {
        var trees = scenarios.ConvertAll(scenario => scenario.Tree);
        foreach (var axis in axes)
        {
            var first = axis.SettingAt(0);
            if (trees.TrueForAll(tree => Apply(first, tree) is null))
                problems.Error(axis.Location, PathFaults.WhyUnmatched(axis.Path, trees));

            // A later path may lead into what this one puts there.
            trees = trees.ConvertAll(tree => Apply(first, tree) ?? tree);
            foreach (var scenario in scenarios.Where(scenario => Undoes(first, scenario)))
            {
                string clash = $"{axis.Path.Text} is swept, and scenario \"{scenario.Name}\" sets it too.";
                problems.Error(axis.Location, $"{clash} The sweep would undo the scenario; keep one.");
            }
        }
    }

    private static MapNode? Apply(Setting setting, MapNode tree) => setting.ApplyTo(tree, [setting.Path]);

    private static bool Undoes(Setting swept, Scenario scenario) =>
        swept.PathsSet.Any(path => scenario.Paths.Any(path.Covers));
}
