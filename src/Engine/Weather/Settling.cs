using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Weather;

/// <summary>
/// Makes a sound system ready to compute. Each curve gets the weather that it names, and whatever is the same in every
/// step becomes a plain number, so that it gives the plain number's results by any method.
/// </summary>
/// <remarks>
/// A constant rating is taken into the unit's megawatts, so installed capacity must be read from the system as given.
/// A unit whose odds change gets its <see cref="Unit.Law"/>, and keeps typical plain figures for planning the work and
/// for levelizing maintenance.
/// </remarks>
internal sealed class Settling
{
    private const int SampledSteps = 257;
    private const int MostSampledYears = 4;

    private readonly PowerSystem system;
    private readonly Dictionary<Varying, double> typicalValues = [];

    public Settling(PowerSystem system) => this.system = system;

    private Timeline Timeline => field ??= new Timeline(Period.Of(system));

    /// <returns>The very same system if nothing in it varies. Settling twice changes nothing more.</returns>
    public static PowerSystem Apply(PowerSystem system)
    {
        bool isPlain = VaryingUse.BetweenAreasOf(system).Count == 0;
        for (int i = 0; i < system.Areas.Count && isPlain; i++)
            isPlain = VaryingUse.AllIn(system.Areas[i]).Count == 0;
        if (isPlain)
            return system;
        var settling = new Settling(system);
        return system with
        {
            Areas = [.. system.Areas.Select(settling.Settle)],
            Ties = [.. system.Ties.Select(settling.Settle)],
            Interfaces = [.. system.Interfaces.Select(settling.Settle)],
            SettledFrom = system.SettledFrom ?? system,
        };
    }

    /// <summary>The weather of that name: the area's, or else the system's; null if there is none.</summary>
    public static Series? WeatherNamed(string name, PowerSystem system, Area? area) =>
        (area?.Weather ?? []).Concat(system.Weather).FirstOrDefault(weather => weather.Name == name)?.Series;

    public static string NoSuchWeather(string name, PowerSystem system, Area? area)
    {
        string[] known = [.. (area?.Weather ?? []).Concat(system.Weather).Select(weather => weather.Name).Distinct()];
        string advice = known.Length == 0 ? "Declare it under weather." : $"There is: {string.Join(", ", known)}.";
        return $"it is a curve of \"{name}\", and no weather series has that name. {advice}";
    }

    /// <summary>The quantity with the weather that it names, if it is a curve.</summary>
    public Varying? Linked(Varying? quantity, Area? area)
    {
        if (quantity?.Of is not { } name)
            return quantity;
        return quantity with { Series = WeatherNamed(name, system, area), Of = null };
    }

    /// <summary>The settled machine that stands for the outages of a store, a tie or a flexible load.</summary>
    public Unit OutagesOf(IInOrOut asset, Area? area) => WithSettledOutages(asset.AsUnit(), area, outageScale: 1);

    private static Unit Rated(Unit unit, double rating) =>
        unit with
        {
            CapacityMw = unit.CapacityMw * rating,
            DeratedMw = unit.DeratedMw * rating,
            StatesMw = unit.StatesMw?.Select(mw => mw * rating).ToArray(),
            Rating = null,
        };

    /// <returns>Null if the odds change, or reach a limit that only a law can express.</returns>
    private static Unit? WithPlainOutages(Unit unit, VaryingOutages figures, double outageScale)
    {
        if (VaryingOutages.KeysOf(figures).Any(key => key.Value is { } value && value.OnlyValue() is null))
            return null;
        var plain = WithFigures(unit, figures, quantity => quantity.Highest());
        double factor = figures.Factor?.Highest() ?? 1;
        if (factor == 1)
            return plain;
        double rate = factor * plain.OutageRate() ?? 0;
        bool isWithinLimits = (rate + (unit.Dfor ?? 0)) * Math.Max(1, outageScale) < 1 && plain.OutageRate() < 1;
        if (!isWithinLimits && (unit.Dfor is not null || outageScale != 1 || rate < 1))
            return null;
        return plain with { For = Math.Min(1, rate), MttfH = null, MttrH = plain.RepairTimeH() };
    }

    private static Unit WithFigures(Unit unit, VaryingOutages figures, Func<Varying, double> valueOf) =>
        unit with
        {
            For = figures.For is null ? null : valueOf(figures.For),
            MttfH = figures.MttfH is null ? null : valueOf(figures.MttfH),
            MttrH = figures.MttrH is null ? null : valueOf(figures.MttrH),
            VaryingOutages = null,
        };

    private Area Settle(Area area) =>
        area with
        {
            Units = [.. area.Units.Select(unit => Settle(unit, area, area.OutageScale))],
            Additions = [.. area.Additions.Select(unit => Settle(unit, area, area.OutageScale))],
            EmergencyAssistance = [.. area.EmergencyAssistance.Select(unit => Settle(unit, area, outageScale: 1))],
            Storage = [.. area.Storage.Select(storage => Settle(storage, area))],
            InterruptibleLoads = [.. area.InterruptibleLoads.Select(load => Settle(load, area))],
            FlexibleLoads = [.. area.FlexibleLoads.Select(load => Settle(load, area))],
        };

    private Unit Settle(Unit unit, Area area, double outageScale)
    {
        if (!unit.HasVaryingKeys())
            return unit;
        var energyMwh = Linked(unit.VaryingEnergyMwhPerWeek, area);
        unit = unit with
        {
            Rating = Linked(unit.Rating, area),
            EnergyMwhPerWeek = energyMwh?.Lowest() ?? unit.EnergyMwhPerWeek,
            VaryingEnergyMwhPerWeek = energyMwh?.OnlyValue() is null ? energyMwh : null,
        };
        if (unit.Rating?.OnlyValue() is { } rating)
            unit = Rated(unit, rating);
        return WithSettledOutages(unit, area, outageScale);
    }

    private Storage Settle(Storage storage, Area area) =>
        storage with
        {
            VaryingPowerMw = Linked(storage.VaryingPowerMw, area),
            VaryingChargeMw = Linked(storage.VaryingChargeMw, area),
            VaryingEnergyMwh = Linked(storage.VaryingEnergyMwh, area),
            InflowMw = Linked(storage.InflowMw, area),
            VaryingEfficiency = Linked(storage.VaryingEfficiency, area),
            VaryingDischargeEfficiency = Linked(storage.VaryingDischargeEfficiency, area),
            VaryingSelfDischargePerH = Linked(storage.VaryingSelfDischargePerH, area),
            DischargeMw = Linked(storage.DischargeMw, area),
            IntakeMw = Linked(storage.IntakeMw, area),
        };

    private InterruptibleLoad Settle(InterruptibleLoad load, Area area) =>
        load with
        {
            VaryingMw = Linked(load.VaryingMw, area),
        };

    private FlexibleLoad Settle(FlexibleLoad load, Area area) =>
        load with
        {
            VaryingMw = Linked(load.VaryingMw, area),
            VaryingPaybackMw = Linked(load.VaryingPaybackMw, area),
            VaryingEnergyMwh = Linked(load.VaryingEnergyMwh, area),
            VaryingPaybackWithinH = Linked(load.VaryingPaybackWithinH, area),
            InterestPerH = Linked(load.InterestPerH, area),
            BorrowEfficiency = Linked(load.BorrowEfficiency, area),
            PaybackEfficiency = Linked(load.PaybackEfficiency, area),
        };

    private Tie Settle(Tie tie) =>
        tie with
        {
            VaryingMw = Linked(tie.VaryingMw, area: null),
            VaryingReverseMw = Linked(tie.VaryingReverseMw, area: null),
        };

    private TieInterface Settle(TieInterface limit) =>
        limit with
        {
            VaryingMw = Linked(limit.VaryingMw, area: null),
            VaryingReverseMw = Linked(limit.VaryingReverseMw, area: null),
        };

    private Unit WithSettledOutages(Unit unit, Area? area, double outageScale)
    {
        if (unit.VaryingOutages is not { } given)
            return unit;
        var figures = new VaryingOutages
        {
            For = Linked(given.For, area) ?? unit.For,
            MttfH = Linked(given.MttfH, area) ?? unit.MttfH,
            MttrH = Linked(given.MttrH, area) ?? unit.MttrH,
            Factor = Linked(given.Factor, area),
        };

        // No factor can make a machine fail that never does.
        if (figures.For?.OnlyValue() == 0)
            figures = figures with { Factor = null };
        if (WithPlainOutages(unit, figures, outageScale) is { } plain)
            return plain;
        var typical = WithFigures(unit, figures, TypicalValue);
        double rate = typical.OutageRate() * (figures.Factor is null ? 1 : TypicalValue(figures.Factor)) ?? 0;

        // The typical machine must change state, or it would be taken for one that needs no drawing.
        double mostRate = 0.9 * Math.Max(0, 1 / Math.Max(1, outageScale) - (unit.Dfor ?? 0));
        return typical with
        {
            For = Math.Min(mostRate, Math.Max(1e-9, rate)),
            MttfH = null,
            MttrH = typical.RepairTimeH() ?? typical.MttfH,
            Law = new OutageLaw(figures, outageScale, unit.Dfor, unit.DeratedMttrH),
        };
    }

    /// <summary>The mean of a sample of the steps.</summary>
    private double TypicalValue(Varying quantity)
    {
        if (typicalValues.TryGetValue(quantity, out double mean))
            return mean;
        int years = Math.Min(MostSampledYears, Timeline.Period.WeatherYears);
        for (int year = 0; year < years; year++)
        {
            var values = Timeline.Of(quantity, year);
            long steps = Timeline.Period.Steps(year);
            for (int sample = 0; sample < SampledSteps; sample++)
                mean += values[(int)(sample * steps / SampledSteps)] / (SampledSteps * years);
        }
        typicalValues.Add(quantity, mean);
        return mean;
    }
}
