using System.Text.Json;
using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;

namespace GenBatch.Reporting.Systems;

/// <summary>All that <see cref="SystemView"/> shows in a terminal, as data and uncut.</summary>
public sealed class SystemJson(Utf8JsonWriter json)
{
    /// <summary>Writes keys into an object that is open. Each holds a list, which may be empty.</summary>
    public void Write(PowerSystem system, Method method, IReadOnlyList<string> years, CancellationToken cancellation)
    {
        WriteList("weather_weights", years.Zip(WeatherWeights.SharesOf(system, years.Count)), year =>
        {
            json.WriteString("name", year.First);
            json.WriteNumber("weight", year.Second);
        });
        WriteList("weather", SystemFacts.Weather(system), WriteWeather);
        WriteList("unit_types", SystemFacts.Types(system), WriteType);
        WriteList(
            "capacity_out",
            CapacityOut.Of(system, CapacityOutSections.TableBins, cancellation),
            WriteCapacityOut
        );
        WriteList("reservoirs", SystemFacts.Reservoirs(system), WriteReservoir);
        var levels = new SystemView(system, method, cancellation).LevelsOf(StorageSections.HasCourse);
        WriteList("storage_levels", levels, WriteLevel);
        WriteAssets("flexible_loads", system, area => area.FlexibleLoads, WriteFlexible);
        WriteAssets("interruptible_loads", system, area => area.InterruptibleLoads, WriteInterruptible);
    }

    private void WriteWeather(WeatherFact weather)
    {
        WriteArea(weather.Area);
        json.WriteString("name", weather.Name);
        json.WriteNumber("lowest", weather.Lowest);
        json.WriteNumber("mean", weather.Mean);
        json.WriteNumber("highest", weather.Highest);
        json.WriteNumber("years", weather.Years);
    }

    private void WriteType(TypeFact type)
    {
        json.WriteString("type", type.Type);
        json.WriteNumber("units", type.Machines);
        json.WriteNumber("installed_mw", type.InstalledMw);
        json.WritePropertyName("varies");
        json.WriteStrings(type.Variations);
    }

    private void WriteCapacityOut(CapacityOut one)
    {
        WriteArea(one.Area);
        json.WriteString("by", JsonNamingPolicy.SnakeCaseLower.ConvertName($"{one.Axis}"));
        json.WriteString("weather", one.Weather);
        json.WriteBoolean("sampled", one.IsSampled);
        WriteList("bins", one.Bins, bin =>
        {
            json.WriteNumber("from", bin.From);
            json.WriteNumber("to", bin.To);
            json.WriteNumber("hours", bin.Hours);
            json.WriteNumber("forced_out_mw", bin.ForcedOutMw);
            json.WriteNumber("lost_to_ratings_mw", bin.LostToRatingsMw);
        });
    }

    private void WriteReservoir(ReservoirFact reservoir)
    {
        WriteArea(reservoir.Area);
        json.WriteString("name", reservoir.Storage.Name);
        json.WriteNumber("energy_mwh", reservoir.EnergyMwh);
        json.WriteNumber("inflow_mwh", reservoir.InflowMwh);
        json.WriteNumber("least_inflow_mwh", reservoir.LeastInflowMwh);
        json.WriteNumber("most_inflow_mwh", reservoir.MostInflowMwh);
    }

    private void WriteLevel(StorageLevel level)
    {
        WriteArea(level.Area);
        json.WriteString("name", level.Storage);
        json.WriteString("weather_year", level.WeatherYear);
        json.WriteNumber("energy_mwh", level.EnergyMwh);
        WriteNumbers("mean_mwh", level.MeanMwh);
        WriteNumbers("least_mwh", level.LeastMwh);
    }

    private void WriteFlexible(FlexibleLoad load)
    {
        double mw = load.VaryingMw?.Highest() ?? load.Mw;
        json.WriteString("name", load.Name);
        json.WriteNumber("mw", mw);
        json.WriteNumber("energy_mwh", load.VaryingEnergyMwh?.Highest() ?? load.EnergyMwh);
        json.WriteNumber("payback_mw", load.VaryingPaybackMw?.Highest() ?? load.PaybackMw ?? mw);
        json.WriteNumberOrNull("payback_within_h", load.VaryingPaybackWithinH?.Highest() ?? load.PaybackWithinH);
    }

    private void WriteInterruptible(InterruptibleLoad load)
    {
        json.WriteString("name", load.Name);
        json.WriteNumber("mw", load.VaryingMw?.Highest() ?? load.Mw);
        json.WriteString("called", load.Called == CallRule.WhenShort ? "when_short" : "peak_days");
        json.WriteNumberOrNull("calls", load.Calls == InterruptibleLoad.NoLimit ? null : load.Calls);
        json.WriteNumber("hours_per_call", load.HoursPerCall);
    }

    private void WriteArea(string name) => json.WriteString("area", name.Length == 0 ? null : name);

    private void WriteNumbers(string key, IEnumerable<double> numbers)
    {
        json.WriteStartArray(key);
        foreach (double number in numbers)
            json.WriteNumberValue(number);
        json.WriteEndArray();
    }

    private void WriteAssets<T>(
        string key,
        PowerSystem system,
        Func<Area, IEnumerable<T>> assetsIn,
        Action<T> writeKeys
    )
    {
        var assets = system.Areas.SelectMany(area => assetsIn(area).Select(asset => (area.Name, Asset: asset)));
        WriteList(key, assets, one =>
        {
            WriteArea(one.Name);
            writeKeys(one.Asset);
        });
    }

    private void WriteList<T>(string key, IEnumerable<T> items, Action<T> writeKeys)
    {
        json.WriteStartArray(key);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeKeys(item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
