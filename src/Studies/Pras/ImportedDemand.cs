using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;
using static GenBatch.Inputs.Pras.PrasDataset;

namespace GenBatch.Studies.Pras;

/// <summary>Writes PRAS's demand responses as a study's flexible loads.</summary>
internal static class ImportedDemand
{
    public static KeyList Of(PrasMember member, string name, PrasValues values)
    {
        var system = values.System;
        var period = member[PaybackPeriod];
        var interest = member[Interest];
        var energyMwh = ImportedStores.MwhOf(member);

        // PRAS borrows nothing in a step that allows no time to pay it back.
        var keys = values
            .Named(name)
            .Number("mw", values.Mw(member, Borrow).With(period, (mw, steps) => steps > 0 ? mw : 0))
            .Number("payback_mw", values.Mw(member, Payback))
            .Number("energy_mwh", energyMwh)
            .Number("interest_per_h", interest.Map(rate => PerHour(rate, system)), usual: 0)
            .Number("borrow_efficiency", member[BorrowEfficiency], usual: 1)
            .Number("payback_efficiency", member[PaybackEfficiency], usual: 1)
            .Number("initial_debt", member[InitialDebt], usual: 0);
        var waits = WaitsOf(period, system.Steps);
        if (waits.Lowest < system.Steps)
            keys.Number("payback_within_h", waits.Times(system.StepHours));
        if (interest.Highest > 0 || !energyMwh.IsConstant)
            keys.Text("excess_debt", "unserved");
        return keys.WithOutagesOf(member, system);
    }

    private static double PerHour(double ratePerStep, PrasSystem system) =>
        system.StepMinutes == 60 ? ratePerStep : Math.Pow(1 + ratePerStep, 1 / system.StepHours) - 1;

    /// <summary>In steps. PRAS starts to count a debt's time in the first step whose period is not 0.</summary>
    private static StepColumn WaitsOf(StepColumn period, int steps)
    {
        var waits = new double[steps];
        double wait = steps;
        for (int step = steps - 1; step >= 0; step--)
        {
            wait = Math.Min(steps, period[step] > 0 ? period[step] : wait + 1);
            waits[step] = wait;
        }
        return StepColumn.Of(waits);
    }
}
