using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of a store of energy.</summary>
internal static class StorageKeys
{
    public static readonly ModelSection<Storage> Section = new(
        "Storage",
        new Storage("", 0, 0),
        [.. Keys(), .. YearKeys.OfService]
    )
    {
        Rules = Validation.Check,
        AsCandidate = (storage, max) => new StorageCandidate(storage, max),
        AdviceOnKey = AdviceOn,
    };

    /// <summary>Tables often give the hours that a store lasts, in place of its energy.</summary>
    public static readonly UnitField Duration = new(
        "duration_h",
        FieldKind.Hours,
        new("duration maxhours storagehours")
    );

    public static readonly TableSection Table = new("Storage table", Section, Duration, TableSection.Area)
    {
        Noun = "store",
    };

    private static string? AdviceOn(string key)
    {
        if (key.Contains("duration", StringComparison.OrdinalIgnoreCase) || key is "hours" or "storage_hours")
            return "Give energy_mwh, which is power_mw times the hours that the store lasts.";
        return null;
    }

    private static Key[] Keys() =>
        [
            new Key<Storage, string>("name", Shapes.Text)
            {
                Description = "The store's own name, by which paths and scenarios pick it.",
                IsRequired = true,
                Apply = (storage, name) => storage with { Name = name },
                Headings = new(
                    "name storagename storename | storage store battery unit unitname duid "
                        + "| project projectname | plant plantname station stationname | id uid"
                )
                {
                    Role = FieldRole.Name,
                },
            },
            new Key<Storage, Quantity>("power_mw", VaryingShape.Megawatts)
            {
                Description = "The most that each store can discharge: a number or a series.",
                IsRequired = true,
                Apply = (storage, mw) => storage with { PowerMw = mw.Highest, VaryingPowerMw = mw.Varying },
                Headings = new(
                    "power dischargepower discharge powercapacity ratedpower maxdischarge pnom pmax "
                        + "| capacity nameplatecapacity rating mw"
                )
                {
                    Role = FieldRole.Capacity,
                },
            },
            new Key<Storage, Quantity>("energy_mwh", VaryingShape.Energy)
            {
                Description = "The most that each store can hold: a number or a series. Charge above it is lost.",
                IsRequired = true,
                Apply = (storage, mwh) => storage with { EnergyMwh = mwh.Highest, VaryingEnergyMwh = mwh.Varying },
                Headings = new("energy energycapacity storagecapacity nameplateenergycapacity enom mwh capacitymwh"),
            },
            new Key<Storage, Quantity>("charge_mw", VaryingShape.Megawatts)
            {
                Description =
                    "The most that each store draws when it charges: a number or a series; by default power_mw.",
                Apply = (storage, mw) => storage with { ChargeMw = mw.Plain, VaryingChargeMw = mw.Varying },
                Headings = new("charge chargepower maxcharge maximumchargerate pumpload"),
            },
            new Key<Storage, double>("efficiency", Shapes.Fraction)
            {
                Description = "The share of what is drawn that is stored, as 0.85 or 85%: alone, the round trip.",
                Default = "1",
                Apply = (storage, efficiency) => storage with { Efficiency = efficiency },
                Headings = new(
                    "efficiency roundtripefficiency storageroundtripefficiency rte | chargeefficiency efficiencystore"
                ),
            },
            new Key<Storage, double>("initial_charge", Shapes.Fraction)
            {
                Description = "The share of energy_mwh that is held at the start of each simulated year.",
                Default = "1",
                Apply = (storage, share) => storage with { InitialCharge = share },
                Headings = new("initialcharge initialsoc"),
            },
            new Key<Storage, int>("count", Shapes.Count)
            {
                Description = "The number of identical, independent stores.",
                Default = "1",
                Apply = (storage, count) => storage with { Count = count },
                Headings = SharedHeadings.Count,
            },
            .. OutageKeys.Of<Storage>(
                storage => new Outages(storage.For, storage.MttfH, storage.MttrH, storage.VaryingOutages),
                (storage, outages) =>
                    storage with
                    {
                        For = outages.For,
                        MttfH = outages.MttfH,
                        MttrH = outages.MttrH,
                        VaryingOutages = outages.Varying,
                    }
            ),
            new Key<Storage, List<int>>("out_weeks", Shapes.Weeks)
            {
                Description = "Weeks of planned outage for all the stores, from 1: a list, or text like 10-15, 40.",
                CallsForSteps = weeks => weeks.AsItems().Count > 0,
                Apply = (storage, weeks) => storage with { OutWeeks = weeks },
                Headings = SharedHeadings.OutWeeks,
            },
            new Key<Storage, Quantity>("inflow_mw", VaryingShape.Megawatts)
            {
                Description =
                    "What flows into each store by itself, on outage too: a number or a series. "
                    + "With charge_mw: 0 the store is a plain reservoir.",
                CallsForSteps = _ => true,
                Apply = (storage, mw) => storage with { InflowMw = mw.AsVarying },
                Headings = new("inflow"),
            },
            new Key<Storage, double>("discharge_efficiency", Shapes.Fraction)
            {
                Description = "The MWh that are delivered for each MWh taken out of the store, as 0.9 or 90%.",
                Default = "1",
                CallsForSteps = efficiency => efficiency is not (Scalar { Number: 1 } or Scalar { Text: "100%" }),
                Apply = (storage, efficiency) => storage with { DischargeEfficiency = efficiency },
                Headings = new("dischargeefficiency efficiencydispatch"),
            },
            new Key<Storage, double>("self_discharge_per_h", Shapes.Fraction)
            {
                Description = "The share of the charge that is lost for each hour. It is taken between steps.",
                Default = "0",
                CallsForSteps = share => share is not (Scalar { Number: 0 } or Scalar { Text: "0%" }),
                Apply = (storage, share) => storage with { SelfDischargePerH = share },
                Headings = new("selfdischargeperh standingloss") { Doubtful = "selfdischarge" },
            },
        ];
}
