using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.Values;

namespace GenBatch.Inputs.Steps;

/// <summary>
/// The output of a 1 kW array is mostly meant as a share of capacity. Converted to MW and then scaled by the MW
/// installed, it would be a thousand times too small.
/// </summary>
internal static class KilowattProfiles
{
    private const double MostMw = 0.0011;

    public static void Warn(StepRows steps, IReadOnlyList<Column> columns, int headerLine, Findings findings)
    {
        bool isInKilowatts = columns[0] is { IsUnitGiven: false, Unit: { IsPowerOrEnergy: true, Exponent: -3 } };
        if (!isInKilowatts || steps.Mw.Any(track => track.Exists(mw => mw > MostMw)))
            return;
        const string Warning = "the values are read as kW, and so never pass 0.001 MW";
        findings.Warn(headerLine, columns[0].Name, Warning, UnitAdvice.PerUnit with { IsLikely = true });
    }
}
