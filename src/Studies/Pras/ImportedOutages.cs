using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;
using GenBatch.Studies.Declarations;

namespace GenBatch.Studies.Pras;

/// <summary>Turns PRAS's probabilities of failing and returning in a step into mean times.</summary>
internal static class ImportedOutages
{
    // The longest mean time that a study may have, which stands for never.
    private const double NeverH = 1e12;

    public static KeyList WithOutagesOf(this KeyList keys, PrasMember member, PrasSystem system)
    {
        var fails = member[PrasDataset.Failure];
        var returns = member[PrasDataset.Repair];

        // PRAS starts an asset up with probability μ ÷ (λ + μ), which for 0 ÷ 0 is never.
        if (returns.IsAlways(0))
            return keys.Number(OutageKeys.Rate, 1);
        if (fails[0] == 0 && returns[0] == 0)
            fails = StepColumn.Of([1, .. fails.ToMemory(system.Steps).Span[1..]]);
        if (fails.IsAlways(0))
            return keys.Number(OutageKeys.Rate, 0);
        return keys.Number(OutageKeys.TimeToFailure, MeanH(fails)).Number(OutageKeys.RepairTime, MeanH(returns));

        StepColumn MeanH(StepColumn odds) =>
            odds.Map(chance => chance > 0 ? Math.Min(NeverH, system.StepHours / chance) : NeverH);
    }
}
