using GenBatch.Engine.Markov;
using GenBatch.Engine.Rules;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine;

/// <summary>Checks a target, which is a list of limits that must all be met.</summary>
public static class TargetRules
{
    private const string Key = "target";

    /// <summary>Checks the limits against the sound system that they would judge.</summary>
    public static IReadOnlyList<Fault> Check(IReadOnlyList<TargetLimit> target, PowerSystem system)
    {
        var check = new Checker("");
        CheckLimits(target, system, check);
        CheckRepairTimes(target, system, check);
        return check.Faults;
    }

    internal static void CheckLimits(IReadOnlyList<TargetLimit> target, PowerSystem system, Checker check)
    {
        if (target.Count == 0)
            check.Fail(Key, $"target needs a limit on at least one of {string.Join(", ", Metric.All)}.");
        foreach (var limit in target)
        {
            if (limit.Most is not (>= 0 and <= 1e15))
                check.Fail(Key, $"{limit.Metric} is {limit.Most}; it must be from 0 to {1e15:0e0}.");
            if (limit.IsOnEachArea && !system.HasAreas())
                check.Fail(Key, "each_area needs a study with areas. Put its limits directly under target.");
            if (limit.Area is { } name && (!system.HasAreas() || system.Areas.All(area => area.Name != name)))
                check.Fail(Key, SystemRules.NoSuchArea("target", name, system));
            if (!limit.IsOnSystem && limit.Metric == Metric.EueCvar95Mwh)
                check.Fail(Key, $"{limit.Metric} is known only for the whole system, so an area's cannot be limited.");
        }
    }

    internal static void CheckRepairTimes(IReadOnlyList<TargetLimit> target, PowerSystem system, Checker check)
    {
        if (!check.IsSound || target.All(limit => limit.Metric != Metric.Lolf))
            return;

        // A curve of unknown weather has a fault of its own.
        if (Validation.Check(system).Any(fault => !fault.IsWarning))
            return;
        system = Settling.Apply(system);
        var units = system.Areas.SelectMany(area => area.AllUnits().Concat(area.EmergencyAssistance));
        var unit = units.FirstOrDefault(unit => unit.Count > 0 && !StateModel.Of(unit).HasFrequencies);
        if (unit is not null)
            check.Fail(Key, $"a limit on lolf needs repair times, and unit \"{unit.Name}\" has none. Give it mttr_h.");
    }
}
