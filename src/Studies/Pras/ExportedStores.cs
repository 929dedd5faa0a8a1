using GenBatch.Engine;
using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;
using static GenBatch.Inputs.Pras.PrasDataset;

namespace GenBatch.Studies.Pras;

/// <summary>Writes an area's stores for PRAS: as generator-storages if they have inflow, or else storages.</summary>
internal sealed class ExportedStores(Area area, ExportedMembers members)
{
    // PRAS takes no efficiency of 0.
    private const double LeastEfficiency = 1e-6;

    public void Write()
    {
        foreach (var storage in area.Storage)
        {
            var odds = members.Year.OddsOf(storage, area);
            for (int copy = 0; copy < storage.Count; copy++)
                Write(storage, ExportedMembers.NameOfCopy(storage.Name, copy, storage.Count), odds);
        }
    }

    private StepColumn Of(Varying quantity) => members.Of(quantity, area);

    private void Write(Storage storage, string name, StepOdds odds)
    {
        bool hasInflow = storage.InflowMw is not null;
        var group = hasInflow ? PrasGroup.GeneratorStorages : PrasGroup.Storages;
        var member = members.Add(group, name, hasInflow ? "Reservoir" : "Storage", ExportedMembers.RegionOf(area));
        members.SetOdds(member, odds, storage.Name);

        var presence = members.Presence(area.Maintenance == Maintenance.None ? null : storage.OutWeeks);
        var efficiency = Of(storage.VaryingEfficiency ?? storage.Efficiency);
        var powerMw = Of(storage.VaryingPowerMw ?? storage.PowerMw).Times(presence);
        var chargeMw = Of(storage.VaryingChargeMw ?? storage.ChargeMw ?? storage.VaryingPowerMw ?? storage.PowerMw)
            .Times(presence)
            .With(efficiency, (mw, share) => share > 0 ? mw : 0);
        member[Discharge] = powerMw.AtMost(Of(storage.DischargeMw ?? Limits.Mw));
        member[Charge] = chargeMw.AtMost(Of(storage.IntakeMw ?? Limits.Mw));
        member[Energy] = Of(storage.VaryingEnergyMwh ?? storage.EnergyMwh);
        member[ChargeEfficiency] = efficiency.Map(share => Math.Max(LeastEfficiency, share));
        member[DischargeEfficiency] = Of(storage.VaryingDischargeEfficiency ?? storage.DischargeEfficiency);
        WriteCarryover(storage, member);
        if (!hasInflow)
            return;
        member[Injection] = powerMw;
        member[Withdrawal] = chargeMw;
        WriteInflow(storage, member, presence);
    }

    /// <summary>PRAS takes the loss on the way into the first step too, so the initial charge allows for it.</summary>
    private void WriteCarryover(Storage storage, PrasMember member)
    {
        var lostPerH = Of(storage.VaryingSelfDischargePerH ?? storage.SelfDischargePerH);
        member[Carryover] = lostPerH.Map(lost => Math.Max(LeastEfficiency, Math.Pow(1 - lost, members.StepH)));
        double initial = storage.InitialCharge / member[Carryover][0];
        member[InitialCharge] = Math.Min(1, initial);
        if (initial > 1 + 1e-9)
            members.Note("PRAS takes one step of self-discharge off a store that starts full", storage.Name);
    }

    private void WriteInflow(Storage storage, PrasMember member, StepColumn presence)
    {
        var inflowMw = Of(storage.InflowMw ?? 0);
        member[Inflow] = storage.InflowOnOutage == OutageInflow.Lost ? inflowMw.Times(presence) : inflowMw;
        member[Charge] = storage.IntakeMw is { } intakeMw
            ? Of(intakeMw)
            : Math.Ceiling(inflowMw.Highest + member[Withdrawal].Highest);
        if (storage.InflowTo == InflowUse.OwnStore)
        {
            // PRAS has one efficiency for both ways in.
            if (member[Withdrawal].IsAlways(0))
                member[ChargeEfficiency] = 1;
            members.Note("PRAS will use a reservoir's inflow as inflow_to: any_store does", storage.Name);
        }
        if (storage.InflowOnOutage == OutageInflow.Stored && member[Failure].Highest > 0)
            members.Note("PRAS will lose a reservoir's inflow while it is on forced outage", storage.Name);
    }
}
