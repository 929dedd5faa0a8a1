using GenBatch.Engine.Rules;

namespace GenBatch.Engine;

/// <summary>
/// Asks for each scenario's effective load-carrying capability (ELCC) and equivalent firm capacity (EFC) against the
/// base. <see cref="CreditSearch"/> finds them.
/// </summary>
/// <param name="Metric">The index that is held constant.</param>
public sealed record CapacityCredit(Metric Metric)
{
    /// <summary>Where the trial load or capacity goes, in a system with areas.</summary>
    public string Area { get; init; } = "";

    /// <summary>Checks that the system has the area named.</summary>
    public IReadOnlyList<Fault> Check(PowerSystem system)
    {
        var check = new Checker("");
        if (system.Areas.All(area => area.Name != Area))
            check.Fail("area", SystemRules.NoSuchArea("capacity_credit", Area, system));
        return check.Faults;
    }
}
