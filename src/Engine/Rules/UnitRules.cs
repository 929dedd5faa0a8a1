using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Rules;

/// <summary>The rules for one unit on its own.</summary>
internal static class UnitRules
{
    public static IReadOnlyList<Fault> Check(Unit unit)
    {
        var check = new Checker("Unit", unit.Name);
        check.Named();
        check.Megawatts("capacity_mw", unit.CapacityMw);
        check.Between("count", unit.Count, 0, Limits.Machines);
        check.Between("maintenance_weeks", unit.MaintenanceWeeks, 0, 10_000);
        check.Between("energy_mwh_per_week", unit.EnergyMwhPerWeek, 0, 168 * Limits.Mw);
        check.Weeks("out_weeks", unit.OutWeeks);
        check.Weeks("forbidden_weeks", unit.ForbiddenWeeks);
        if (unit.HasVaryingKeys())
        {
            VaryingRules.Check(unit.VaryingKeys(), check);
            if (!check.IsSound)
                return check.Faults;
            if (unit.HighestMw() > Limits.Mw)
                check.Fail("rating", $"rating takes it to {unit.HighestMw():N0} MW; the limit is {Limits.Mw:N0} MW.");
        }
        if (unit.StatesMw is { } statesMw)
            CheckStates(unit, statesMw, check);
        else
            CheckRates(WithHighestFigures(unit), check);
        return check.Faults;
    }

    /// <summary>Any two of the three outage figures fix the third, which must not seem to say otherwise.</summary>
    public static void CheckFiguresAgree(Unit unit, Checker check)
    {
        var varying = unit.VaryingOutages;
        if ((varying?.For ?? varying?.MttfH ?? varying?.MttrH) is not null)
        {
            var highest = WithHighestFigures(unit);
            if (highest.For is null || highest.MttfH is null || highest.MttrH is null)
                return;
            if (varying?.MttfH is null)
                check.Warn("mttf_h", "mttf_h is not used, since for and mttr_h are given and one of them varies.");
            else
                check.Fail("mttf_h", "mttf_h varies, but for and mttr_h already fix it. Leave out for.");
            return;
        }
        if (unit.For is not { } given || given is 0 or 1 || unit.OutageRateFromTimes() is not { } implied)
            return;
        if (Math.Abs(implied - given) > 0.05 * given)
        {
            string conflict = $"mttf_h and mttr_h imply a rate of {implied:G3}, but for is {given}";
            check.Warn("mttf_h", $"{conflict}; for and mttr_h are used.");
        }
    }

    /// <summary>A stand-in with a plain number for each figure that varies, to which the plain rules apply.</summary>
    private static Unit WithHighestFigures(Unit unit)
    {
        if (unit.VaryingOutages is not { } varying)
            return unit;
        return unit with
        {
            For = varying.For?.Highest() ?? unit.For,
            MttfH = varying.MttfH?.Highest() ?? unit.MttfH,
            MttrH = varying.MttrH?.Highest() ?? unit.MttrH,
        };
    }

    private static void CheckRates(Unit unit, Checker check)
    {
        check.Fraction("for", unit.For);
        check.Fraction("dfor", unit.Dfor);
        CheckTimes(unit, check);
        if (unit.RatesPerH is not null || unit.Probabilities is not null)
            check.Fail("states_mw", "rates_per_h and probabilities need states_mw.");
        if (unit.For is null && (unit.MttfH is null || unit.MttrH is null))
            check.Fail("for", "give for (0 if it never fails), or both mttf_h and mttr_h.");

        const string HalfDerated = "a derated state needs both derated_mw and dfor.";
        if (unit.Dfor is null && (unit.DeratedMw is not null || unit.DeratedMttrH is not null))
            check.Fail("derated_mw", HalfDerated);
        if (unit.Dfor is not null && unit.DeratedMw is null)
            check.Fail("dfor", HalfDerated);
        if (unit.CapacityMw >= 0)
            check.Between("derated_mw", unit.DeratedMw, 0, unit.CapacityMw);
        if (check.IsSound)
            CheckRatesAgree(unit, check);
    }

    private static void CheckTimes(Unit unit, Checker check)
    {
        // Tables often hold zero times for a unit that never fails, or is never repaired.
        bool mayHaveZeroTimes = unit.For is 0 || (unit.For is 1 && unit.VaryingOutages is null);
        bool deratingUsesMttr = unit.Dfor > 0 && unit.DeratedMttrH is null;
        if (unit.MttfH != 0 || !mayHaveZeroTimes)
            check.Hours("mttf_h", unit.MttfH);
        if (unit.MttrH != 0 || !mayHaveZeroTimes || deratingUsesMttr)
            check.Hours("mttr_h", unit.MttrH);
        if (unit.Dfor > 0)
            check.Hours("derated_mttr_h", unit.DeratedMttrH);
    }

    private static void CheckRatesAgree(Unit unit, Checker check)
    {
        double? total = unit.OutageRate() + unit.Dfor;
        if (unit.Dfor > 0 && total >= 1)
            check.Fail("dfor", $"for and dfor add up to {total:G6}; they must leave some time for the up state.");

        CheckFiguresAgree(unit, check);
    }

    private static void CheckStates(Unit unit, IReadOnlyList<double> statesMw, Checker check)
    {
        int count = statesMw.Count;
        if (count is 0 or > Limits.StatesPerUnit)
        {
            check.Fail("states_mw", $"states_mw has {count} states; it must have from 1 to {Limits.StatesPerUnit}.");
            return;
        }
        foreach (double mw in statesMw)
            check.Megawatts("states_mw", mw);
        double highestMw = statesMw.Max();
        if (check.IsSound && highestMw != unit.CapacityMw)
        {
            string conflict = $"capacity_mw is {unit.CapacityMw}, but the highest of states_mw is {highestMw}";
            check.Fail("capacity_mw", $"{conflict}; leave it out.");
        }

        double? anyRate = unit.For ?? unit.MttfH ?? unit.MttrH ?? unit.DeratedMw ?? unit.Dfor ?? unit.DeratedMttrH;
        if (unit.VaryingOutages?.Factor is not null)
        {
            check.Fail("outage_factor", "outage_factor multiplies for, which a unit with states_mw does not have.");
        }
        else if (anyRate is not null || unit.VaryingOutages is not null)
        {
            const string Replaced = "for, mttf_h, mttr_h and the derated state";
            check.Fail("states_mw", $"states_mw replaces {Replaced}; give one model or the other.");
        }

        if ((unit.RatesPerH is null) == (unit.Probabilities is null))
            check.Fail("states_mw", "states_mw needs either rates_per_h or probabilities.");
        else if (unit.RatesPerH is { } rates)
            CheckChain(rates, statesMw, check);
        else if (unit.Probabilities is { } probabilities)
            CheckProbabilities(probabilities, count, check);
    }

    private static void CheckProbabilities(IReadOnlyList<double> probabilities, int count, Checker check)
    {
        foreach (double probability in probabilities)
            check.Fraction("probabilities", probability);
        if (probabilities.Count != count)
            check.Fail("probabilities", $"there are {probabilities.Count} probabilities for {count} states.");
        else if (Math.Abs(probabilities.Sum() - 1) > 1e-6)
            check.Fail("probabilities", $"probabilities sum to {probabilities.Sum():G9}; they must sum to 1.");
    }

    private static void CheckChain(
        IReadOnlyList<IReadOnlyList<double>> rates,
        IReadOnlyList<double> statesMw,
        Checker check
    )
    {
        int count = statesMw.Count;
        if (rates.Count != count || rates.Any(row => row.Count != count))
        {
            check.Fail("rates_per_h", $"rates_per_h must have {count} rows of {count} rates, one for each state.");
            return;
        }
        var offDiagonal = rates.SelectMany((row, from) => row.Where((_, to) => to != from));
        foreach (double rate in offDiagonal)
            check.Between("rates_per_h", rate, 0, 1e6);
        if (check.IsSound && MarkovChain.FindDeadEnd(rates) is var (start, end))
        {
            check.Fail(
                "rates_per_h",
                $"rates_per_h has no steady state over all its states: nothing leads from state {start + 1} "
                    + $"({statesMw[start]} MW) to state {end + 1} ({statesMw[end]} MW)."
            );
        }
    }
}
