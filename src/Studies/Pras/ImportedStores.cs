using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;
using static GenBatch.Inputs.Pras.PrasDataset;

namespace GenBatch.Studies.Pras;

/// <summary>Writes PRAS's storages and generator-storages as a study's stores.</summary>
internal sealed class ImportedStores(PrasValues values)
{
    private const double MostMwh = 1e12;

    private readonly double stepH = values.System.StepHours;

    /// <summary>A member's energy capacity. With no limit it has the number that PRAS would take it for.</summary>
    public static StepColumn MwhOf(PrasMember member) =>
        member[Energy].Map(mwh => double.IsInfinity(mwh) ? PrasSystem.NoLimit : Math.Min(mwh, MostMwh));

    /// <summary>
    /// Whether a generator-storage has an inflow but can never give any stored energy. It is then just a generator,
    /// which is far quicker to simulate.
    /// </summary>
    public static bool IsOnlyGenerator(PrasMember member)
    {
        bool staysEmpty = member[Charge].IsAlways(0) && member[InitialCharge].IsAlways(0);
        return member[Inflow].Highest > 0
            && (staysEmpty || member[Energy].IsAlways(0) || member[Discharge].IsAlways(0));
    }

    public KeyList OfStorage(PrasMember member, string name) =>
        Common(member, name, powerMw: DischargeMwOf(member), chargeMw: values.Mw(member, Charge));

    public KeyList OfGeneratorStorage(PrasMember member, string name)
    {
        var inflowMw = values.Mw(member, Inflow);
        var intakeMw = values.Mw(member, Charge);
        var dischargeMw = DischargeMwOf(member);
        var powerMw = values.Mw(member, Injection);
        var chargeMw = values.Mw(member, Withdrawal).AtMost(intakeMw);
        var keys = Common(member, name, powerMw, chargeMw);
        if (dischargeMw.IsEverUnder(powerMw))
            keys.Number("discharge_mw", dischargeMw);
        if (inflowMw.IsAlways(0))
            return keys;
        if (intakeMw.IsEverUnder(inflowMw.Plus(chargeMw)))
            keys.Number("intake_mw", intakeMw);
        return keys.Number("inflow_mw", inflowMw).Text("inflow_to", "any_store").Text("inflow_on_outage", "lost");
    }

    /// <summary>No store gives more than all that it holds in one step.</summary>
    private StepColumn DischargeMwOf(PrasMember member)
    {
        double mostMw = Math.Min(values.AmpleMw, member[Energy].Highest / stepH);
        return member[Discharge].Map(mw => mw < values.AmpleMw ? mw : mostMw);
    }

    private KeyList Common(PrasMember member, string name, StepColumn powerMw, StepColumn chargeMw)
    {
        var carryover = member[Carryover];

        // PRAS takes the carry-over loss on the way into the first step too.
        return values
            .Named(name)
            .Number("power_mw", powerMw)
            .Number("charge_mw", chargeMw)
            .Number("energy_mwh", MwhOf(member))
            .Number("initial_charge", member[InitialCharge][0] * carryover[0])
            .Number("efficiency", member[ChargeEfficiency], usual: 1)
            .Number("discharge_efficiency", member[DischargeEfficiency], usual: 1)
            .Number("self_discharge_per_h", carryover.Map(kept => 1 - Math.Pow(kept, 1 / stepH)), usual: 0)
            .WithOutagesOf(member, values.System);
    }
}
