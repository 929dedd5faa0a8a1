using System.Text.Json;
using GenBatch.Cli.Terminal;
using GenBatch.Reporting.Wording;
using GenBatch.Studies;

namespace GenBatch.Cli.Output;

/// <summary>Shows what each file gave for a series, so that a user can see that it was read as meant.</summary>
internal static class SeriesOutput
{
    private const int MostShown = 30;
    private const int MostColumnsNamed = 2;

    public static void Print(IReadOnlyList<SeriesFacts> all)
    {
        if (all.Count == 0)
            return;
        Console.Out.Write(
            $"\n{Colour.ForOutput("Series in files, before any scale, shift or change of step", Colour.Bold)}\n"
        );
        foreach (var facts in all.Take(MostShown))
        {
            var series = facts.Read.Series;
            string span = facts.Read.First is null
                ? "no dates"
                : $"{facts.Read.First} to {facts.Read.Last}, zone {facts.Zone ?? "not given"}";
            string years = series.Years.Count > 1 ? $", {series.Years.Count} weather years" : "";
            PrintLine(facts.Name is null ? SourceOf(facts) : $"{facts.Name}: {SourceOf(facts)}");
            PrintLine($"  {span}, steps of {series.StepMinutes} minutes{years}");
            PrintLine($"  {SizeOf(facts)}");
        }
        if (all.Count > MostShown)
            PrintLine($"The other {all.Count - MostShown:N0} are in --format json.");
    }

    public static void Write(Utf8JsonWriter json, IReadOnlyList<SeriesFacts> all)
    {
        json.WriteStartArray("series");
        foreach (var (name, file, read, zone, energyMwh) in all)
        {
            json.WriteStartObject();
            json.WriteString("name", name);
            json.WriteString("file", file);
            json.WriteString("first", read.First);
            json.WriteString("last", read.Last);
            json.WriteString("zone", zone);
            json.WriteNumber("step_minutes", read.Series.StepMinutes);
            json.WriteNumber("weather_years", read.Series.Years.Count);
            json.WriteNumber("peak", read.Series.HighestMw);
            json.WriteString("peak_at", read.PeakAt);
            if (energyMwh is { } mwh && double.IsFinite(mwh))
                json.WriteNumber("energy_mwh", mwh);
            else
                json.WriteNull("energy_mwh");
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static string SourceOf(SeriesFacts facts)
    {
        var columns = facts.Read.Columns;
        if (columns.Count == 0)
            return facts.File;
        if (columns.Count > MostColumnsNamed)
            return $"{facts.File}, {NumberText.Count(columns.Count, "column")}";
        return $"{facts.File}, {string.Join(" and ", columns.Select(column => $"\"{column}\""))}";
    }

    private static string SizeOf(SeriesFacts facts)
    {
        var series = facts.Read.Series;
        if (facts.EnergyMwh is not { } mwh)
            return $"from {series.LowestMw:#,0.####} to {series.HighestMw:#,0.####}, highest at {facts.Read.PeakAt}";
        string period = series.Years.Count > 1 ? " in the mean year" : "";
        return $"peak {series.HighestMw:#,0.###} MW at {facts.Read.PeakAt}, {mwh:#,0.#} MWh{period}";
    }

    private static void PrintLine(string text) => Console.Out.Write($"{Messages.Printable(text)}\n");
}
