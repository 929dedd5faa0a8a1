namespace GenBatch.Engine.Rules;

/// <summary>The rules for one store, tie, interface, flexible load or interruptible load on its own.</summary>
internal static class FlexibilityRules
{
    private const double MostHours = 1e6;

    public static IReadOnlyList<Fault> Check(InterruptibleLoad load)
    {
        var check = new Checker("Interruptible load", load.Name);
        VaryingRules.Check([("mw", load.VaryingMw)], check);
        check.Megawatts("mw", check.IsSound ? load.Mw : null);
        check.Named();
        if (load.Calls != InterruptibleLoad.NoLimit)
            check.Between("calls", load.Calls, 0, 1_000_000);
        check.Between("hours_per_call", load.HoursPerCall, 0, load.Called == CallRule.PeakDays ? 24 : MostHours);
        return check.Faults;
    }

    public static IReadOnlyList<Fault> Check(FlexibleLoad load)
    {
        var check = new Checker("Flexible load", load.Name);
        VaryingRules.Check(load.VaryingKeys(), check);
        if (!check.IsSound)
            return check.Faults;
        check.Named();
        check.Megawatts("mw", load.Mw);
        check.Megawatts("payback_mw", load.PaybackMw);
        check.Between("energy_mwh", load.EnergyMwh, 0, 1e4 * Limits.Mw);
        check.Between("payback_within_h", load.PaybackWithinH, 0, MostHours);
        check.Fraction("initial_debt", load.InitialDebt);
        CheckOutages(load, check);
        return check.Faults;
    }

    public static IReadOnlyList<Fault> Check(Storage storage)
    {
        var check = new Checker("Storage", storage.Name);
        VaryingRules.Check(storage.VaryingKeys(), check);
        if (!check.IsSound)
            return check.Faults;
        check.Named();
        check.Megawatts("power_mw", storage.PowerMw);
        check.Megawatts("charge_mw", storage.ChargeMw);
        check.Between("energy_mwh", storage.EnergyMwh, 0, 1e4 * Limits.Mw);
        check.Fraction("efficiency", storage.Efficiency);
        check.Fraction("discharge_efficiency", storage.DischargeEfficiency);
        if (storage.DischargeEfficiency is >= 0 and < 1e-6)
            check.Fail("discharge_efficiency", "discharge_efficiency must be above 0, or the store delivers nothing.");
        check.Fraction("self_discharge_per_h", storage.SelfDischargePerH);
        check.Fraction("initial_charge", storage.InitialCharge);
        check.Between("count", storage.Count, 0, Limits.Machines);
        check.Weeks("out_weeks", storage.OutWeeks);
        CheckOutages(storage, check);
        return check.Faults;
    }

    public static IReadOnlyList<Fault> Check(Tie tie)
    {
        var check = new Checker("Tie", tie.Name);
        VaryingRules.Check(tie.VaryingKeys(), check);
        if (!check.IsSound)
            return check.Faults;
        check.Named();
        check.Megawatts("mw", tie.Mw);
        check.Megawatts("reverse_mw", tie.ReverseMw);
        check.Weeks("out_weeks", tie.OutWeeks);
        CheckOutages(tie, check);
        if (tie.From == tie.To)
            check.Fail("to", $"it runs from area \"{tie.From}\" to itself; a tie joins two different areas.");
        return check.Faults;
    }

    public static IReadOnlyList<Fault> Check(TieInterface limit)
    {
        var check = new Checker("Interface", limit.Name);
        VaryingRules.Check(limit.VaryingKeys(), check);
        if (!check.IsSound)
            return check.Faults;
        check.Named();
        check.Megawatts("mw", limit.Mw);
        check.Megawatts("reverse_mw", limit.ReverseMw);
        if (limit.From == limit.To)
            check.Fail("to", $"it runs from area \"{limit.From}\" to itself; it lies between two different areas.");
        return check.Faults;
    }

    private static void CheckOutages(IInOrOut asset, Checker check)
    {
        var unit = asset.AsUnit();
        var varying = asset.VaryingOutages;
        check.Fraction("for", asset.For);
        bool hasMttf = asset.MttfH is not null || varying?.MttfH is not null;
        bool hasMttr = asset.MttrH is not null || varying?.MttrH is not null;
        bool changesState = varying?.For is not null || asset.For is > 0 and < 1;
        if (changesState || hasMttf)
        {
            check.Hours("mttf_h", asset.MttfH);
            check.Hours("mttr_h", asset.MttrH);
        }
        if (changesState && !hasMttf && !hasMttr)
            check.Fail("for", "for needs mttr_h beside it.");
        else if (unit.For is null && varying?.For is null && !hasMttr)
            check.Fail("mttf_h", "mttf_h needs mttr_h beside it.");
        else if (check.IsSound)
            UnitRules.CheckFiguresAgree(unit, check);
    }
}
