using GenBatch.Engine;
using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;
using static GenBatch.Inputs.Pras.PrasDataset;

namespace GenBatch.Studies.Pras;

/// <summary>Writes an area's demand that gives way as PRAS's demand responses.</summary>
internal sealed class ExportedDemand(Area area, ExportedMembers members)
{
    public void Write()
    {
        foreach (var load in area.FlexibleLoads)
            Write(load);
        foreach (var load in area.InterruptibleLoads.Where(load => load.Called == CallRule.WhenShort && load.Calls > 0))
        {
            AddShed(load.Name, "Interruptible load", Of(load.VaryingMw ?? load.Mw));
            if (load.Calls != InterruptibleLoad.NoLimit)
                members.Note("The limit on calls was left out, so PRAS will find less risk", load.Name);
        }
    }

    /// <summary>Help that comes after storage, and is never paid back.</summary>
    public PrasMember AddShed(string name, string category, StepColumn mw)
    {
        var member = members.Add(PrasGroup.DemandResponses, name, category, ExportedMembers.RegionOf(area));
        member[Borrow] = mw;
        member[Payback] = 0;
        member[Energy] = Math.Ceiling(mw.Highest * members.StepH);
        member[Interest] = -1;
        member[PaybackPeriod] = 1;
        members.Note(
            "What is called only when short became load that is shed, which PRAS may use before other demand",
            name
        );
        return member;
    }

    private StepColumn Of(Varying quantity) => members.Of(quantity, area);

    private void Write(FlexibleLoad load)
    {
        var member = members.Add(PrasGroup.DemandResponses, load.Name, "Flexible load", ExportedMembers.RegionOf(area));
        var interest = Of(load.InterestPerH ?? 0).Map(PerStep);
        var withinH = Of(load.VaryingPaybackWithinH ?? load.PaybackWithinH ?? members.Year.Steps * members.StepH);
        member[Borrow] = Of(load.VaryingMw ?? load.Mw);
        member[Payback] = Of(load.VaryingPaybackMw ?? load.PaybackMw ?? load.VaryingMw ?? load.Mw);
        member[Energy] = Of(load.VaryingEnergyMwh ?? load.EnergyMwh);
        member[BorrowEfficiency] = Of(load.BorrowEfficiency ?? 1);
        member[PaybackEfficiency] = Of(load.PaybackEfficiency ?? 1);
        member[Interest] = interest.AtMost(1);
        member[InitialDebt] = load.InitialDebt;

        // PRAS does not shed a load whose period is 0, though it would never be owed anything.
        member[PaybackPeriod] = withinH.With(interest, (hours, rate) =>
            Math.Max(rate == -1 ? 1 : 0, Math.Round(hours / members.StepH))
        );
        members.SetOdds(member, members.Year.OddsOf(load, area), load.Name);
        if (interest.Highest > 1)
            members.Note("Interest was cut to 100% a step, which is the most that PRAS takes", load.Name);
        if (load.ExcessDebt == ExcessDebtRule.Owed && (interest.Highest > 0 || !member[Energy].IsConstant))
            members.Note("PRAS counts a debt above energy_mwh as unserved at once", load.Name);
    }

    private double PerStep(double ratePerH) =>
        members.StepH == 1 ? ratePerH : Math.Pow(1 + ratePerH, members.StepH) - 1;
}
