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
            new Key<Storage, Quantity>("efficiency", VaryingShape.Fraction)
            {
                Description = "The share of what is drawn that is stored, as 0.85 or 85%: alone, the round trip.",
                Default = "1",
                Apply = (storage, efficiency) =>
                    storage with
                    {
                        Efficiency = efficiency.Plain ?? 1,
                        VaryingEfficiency = efficiency.Varying,
                    },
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
                    "What flows into each store by itself: a number or a series. "
                    + "With charge_mw: 0 the store is a plain reservoir.",
                CallsForSteps = _ => true,
                Apply = (storage, mw) => storage with { InflowMw = mw.AsVarying },
                Headings = new("inflow"),
            },
            new Key<Storage, Quantity>("discharge_efficiency", VaryingShape.Fraction)
            {
                Description = "The MWh that are delivered for each MWh taken out of the store, as 0.9 or 90%.",
                Default = "1",
                CallsForSteps = efficiency => efficiency is not (Scalar { Number: 1 } or Scalar { Text: "100%" }),
                Apply = (storage, efficiency) =>
                    storage with
                    {
                        DischargeEfficiency = efficiency.Plain ?? 1,
                        VaryingDischargeEfficiency = efficiency.Varying,
                    },
                Headings = new("dischargeefficiency efficiencydispatch"),
            },
            new Key<Storage, Quantity>("self_discharge_per_h", VaryingShape.Fraction)
            {
                Description = "The share of the charge that is lost for each hour. It is taken between steps.",
                Default = "0",
                CallsForSteps = share => share is not (Scalar { Number: 0 } or Scalar { Text: "0%" }),
                Apply = (storage, share) =>
                    storage with
                    {
                        SelfDischargePerH = share.Plain ?? 0,
                        VaryingSelfDischargePerH = share.Varying,
                    },
                Headings = new("selfdischargeperh standingloss") { Doubtful = "selfdischarge" },
            },
            .. OfGeneratorStorage(),
        ];

    /// <summary>For a plant whose store has limits of its own, apart from those of its link to the grid.</summary>
    private static Key[] OfGeneratorStorage() =>
        [
            new Key<Storage, Quantity>("discharge_mw", VaryingShape.Megawatts)
            {
                Description = "The most of power_mw that can come from stored energy: a number or a series.",
                CallsForSteps = _ => true,
                Apply = (storage, mw) => storage with { DischargeMw = mw.AsVarying },
            },
            new Key<Storage, Quantity>("intake_mw", VaryingShape.Megawatts)
            {
                Description =
                    "The most that each store takes in, from inflow and the grid together: a number or a series. "
                    + "Inflow beyond it is surplus, within power_mw.",
                CallsForSteps = _ => true,
                Apply = (storage, mw) => storage with { IntakeMw = mw.AsVarying },
            },
            new Key<Storage, string>("inflow_to", new ChoiceShape("own_store", "any_store"))
            {
                Description =
                    "own_store keeps all the inflow that fits, at no loss. With any_store it charges stores as any "
                    + "surplus does: first those with the least time left, and this one at its efficiency.",
                Default = "\"own_store\"",
                Apply = (storage, choice) =>
                    storage with
                    {
                        InflowTo = choice == "any_store" ? InflowUse.AnyStore : InflowUse.OwnStore,
                    },
            },
            new Key<Storage, string>("inflow_on_outage", new ChoiceShape("stored", "lost"))
            {
                Description = "What becomes of the inflow while the store is on outage, forced or planned.",
                Default = "\"stored\"",
                Apply = (storage, choice) =>
                    storage with
                    {
                        InflowOnOutage = choice == "lost" ? OutageInflow.Lost : OutageInflow.Stored,
                    },
            },
        ];
}
