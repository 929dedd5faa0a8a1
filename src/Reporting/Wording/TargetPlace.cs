using GenBatch.Engine;

namespace GenBatch.Reporting.Wording;

/// <summary>Where a limit holds.</summary>
public static class TargetPlace
{
    /// <summary>" in each area"; empty for the whole system.</summary>
    public static string Of(TargetLimit limit) =>
        limit switch
        {
            { Area: { } area } => $" in {area}",
            { ExemptAreas.Count: > 0 } => " in each other area",
            { IsOnEachArea: true } => " in each area",
            _ => "",
        };
}
