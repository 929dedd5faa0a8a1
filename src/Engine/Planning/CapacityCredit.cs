using GenBatch.Engine.Demand;
using GenBatch.Engine.Rules;

namespace GenBatch.Engine;

/// <summary>
/// Asks for each scenario's effective load-carrying capability (ELCC) and equivalent firm capacity (EFC) against the
/// base. <see cref="CreditMeasurement"/> finds them.
/// </summary>
/// <param name="Metric">The index that is held constant.</param>
public sealed record CapacityCredit(Metric Metric)
{
    /// <summary>Where the trial load or capacity goes. If this is empty, the areas share it by their peaks.</summary>
    public string Area { get; init; } = "";

    /// <summary>
    /// The scenario with the base's levelized maintenance for the machines that they share. Levelizing it afresh would
    /// move other outages about, and the credit would count that as the scenario's doing.
    /// </summary>
    /// <exception cref="AdequacyException">Levelizing found no place for one of the base's outages.</exception>
    public static PowerSystem KeepSchedule(PowerSystem scenario, PowerSystem baseline) =>
        SharedSchedule.Apply(scenario, baseline);

    /// <summary>Checks that the system has the area named.</summary>
    public IReadOnlyList<Fault> Check(PowerSystem system)
    {
        var check = new Checker("");
        if (Area.Length > 0 && system.Areas.All(area => area.Name != Area))
            check.Fail("area", SystemRules.NoSuchArea("capacity_credit", Area, system));
        return check.Faults;
    }

    /// <summary>Why a scenario's risk cannot be set against the base's, or null. A leap day does not matter.</summary>
    public static string? WhyNotComparable(PowerSystem scenario, PowerSystem baseline)
    {
        double hours = Period.Of(scenario).Hours;
        double baseHours = Period.Of(baseline).Hours;
        if (hours == baseHours || (IsYear(hours) && IsYear(baseHours)))
            return null;
        return $"its period is {hours:#,0.##} hours, and the base's is {baseHours:#,0.##}";
    }

    private static bool IsYear(double hours) => hours is >= 365 * 24 and <= 366 * 24;
}
