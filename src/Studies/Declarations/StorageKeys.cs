using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of a store of energy.</summary>
internal static class StorageKeys
{
    public static readonly ModelSection<Storage> Section = new("Storage", new Storage("", 0, 0), Keys())
    {
        Rules = Validation.Check,
        AsCandidate = (storage, max) => new StorageCandidate(storage, max),
        AdviceOnKey = AdviceOn,
    };

    private static string? AdviceOn(string key)
    {
        if (key.Contains("duration", StringComparison.OrdinalIgnoreCase) || key is "hours" or "storage_hours")
            return "Give energy_mwh, which is power_mw times the hours that the store lasts.";
        return OutageAdvice.On(key);
    }

    private static Key[] Keys() =>
        [
            new Key<Storage, string>("name", Shapes.Text)
            {
                Description = "The store's own name, by which paths and scenarios pick it.",
                IsRequired = true,
                Apply = (storage, name) => storage with { Name = name },
            },
            new Key<Storage, double>("power_mw", Shapes.Megawatts)
            {
                Description = "The most that each store can discharge.",
                IsRequired = true,
                Apply = (storage, mw) => storage with { PowerMw = mw },
            },
            new Key<Storage, double>("energy_mwh", new NumberShape(0, 1e4 * Limits.Mw) { Unit = "MWh" })
            {
                Description = "The most that each store can hold.",
                IsRequired = true,
                Apply = (storage, mwh) => storage with { EnergyMwh = mwh },
            },
            new Key<Storage, double>("charge_mw", Shapes.Megawatts)
            {
                Description = "The most that each store draws when it charges; by default power_mw.",
                Apply = (storage, mw) => storage with { ChargeMw = mw },
            },
            new Key<Storage, double>("efficiency", Shapes.Fraction)
            {
                Description = "The round-trip efficiency, as 0.85 or 85%. All of the loss is taken on the way in.",
                Default = "1",
                Apply = (storage, efficiency) => storage with { Efficiency = efficiency },
            },
            new Key<Storage, double>("initial_charge", Shapes.Fraction)
            {
                Description = "The share of energy_mwh that is held at the start of each simulated year.",
                Default = "1",
                Apply = (storage, share) => storage with { InitialCharge = share },
            },
            new Key<Storage, int>("count", Shapes.Count)
            {
                Description = "The number of identical, independent stores.",
                Default = "1",
                Apply = (storage, count) => storage with { Count = count },
            },
            new Key<Storage, double>("for", Shapes.Fraction)
            {
                Description = "The forced outage rate, as 0.02 or 2%. Needs mttr_h.",
                Default = "0",
                Apply = (storage, rate) => storage with { For = rate },
            },
            new Key<Storage, double>("mttr_h", Shapes.Hours)
            {
                Description = "The mean time to repair.",
                Apply = (storage, hours) => storage with { MttrH = hours },
            },
        ];
}
