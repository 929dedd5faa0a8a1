using System.Text.Json;
using GenBatch.Cli.Terminal;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Systems;
using GenBatch.Reporting.Wording;
using GenBatch.Studies;

namespace GenBatch.Cli.Output;

/// <summary>Prints what was understood of a study, as it stands at the first point of its sweep.</summary>
internal sealed class StudyOutput
{
    private const int MostNamed = 8;

    // This keeps an estimate within what a TimeSpan can hold.
    private const double LongestEstimateSeconds = 1e11;

    private readonly Study study;
    private readonly StudyPoint first;
    private readonly PowerSystem system;
    private readonly Method method;
    private readonly SystemSummary summary;
    private readonly SystemView view;
    private readonly CancellationToken cancellation;

    public StudyOutput(Study study, CancellationToken cancellation)
    {
        this.study = study;
        this.cancellation = cancellation;
        first = study.PointAt(0);
        system = first.System;
        method = first.Method;
        summary = SystemSummary.Of(system);
        view = new SystemView(system, method, cancellation);
    }

    public void Print(OutputFormat format)
    {
        if (format == OutputFormat.Table)
            PrintWords();
        else
            PrintData(format);
    }

    private void PrintData(OutputFormat format)
    {
        (string Key, object? Value)[] facts =
        [
            ("name", study.Name),
            ("units", (long)summary.Machines),
            ("installed_mw", summary.InstalledMw),
            ("peak_mw", summary.PeakMw),
            ("load_energy_mwh", summary.LoadEnergyMwh),
            ("hours", summary.Hours),
            ("step_minutes", (long)summary.StepMinutes),
            ("weather_years", (long)summary.WeatherYears.Count),
            ("method", method.Kind.Name),
            ("cases", study.Cases),
            ("mean_peak_mw", summary.MeanPeakMw),
            ("timing", view.Timing),
        ];
        RowOutput.PrintRecord(facts, study.Warnings, format, WriteLists);

        void WriteLists(Utf8JsonWriter json)
        {
            new SystemJson(json).Write(system, method, summary.WeatherYears, cancellation);
            SeriesOutput.Write(json, study.SeriesRead);
        }
    }

    private void PrintWords()
    {
        PrintLine("Study", study.Name);
        PrintLine(
            "Units",
            $"{NumberText.Count(summary.Machines, "machine")}, {summary.InstalledMw:#,0.###} MW installed"
        );
        PrintLine("Load", LoadText());
        if (system.Areas.Any(area => area.Load?.Series.Years.Count > 1))
            PrintLine("Yearly peaks", YearlyPeaksText());
        PrintLine("Margin", MarginText.Of(system, summary));
        PrintLine("Period", $"{summary.Hours:#,0.##} hours in steps of {summary.StepMinutes} minutes");
        PrintLine("Weather years", WeatherYearsText());
        if (system.HasAreas())
            PrintLine("Areas", Listed(system.Areas.Select(area => $"{area.Name} ({area.InstalledMw():#,0.###} MW)")));
        PrintLine("Ties", Listed(system.Ties.Select(TieText)));
        PrintLine("Interfaces", Listed(system.Interfaces.Select(InterfaceText)));
        PrintLine("Profiles", Listed(system.Areas.SelectMany(ProfilesOf)));
        PrintLine("Storage", Listed(system.Areas.SelectMany(StoresOf)));
        PrintLine("Adjustments", Listed(system.Areas.SelectMany(AdjustmentsOf).Distinct()));
        PrintLine("Method", MethodText() + EstimatesText());
        PrintLine("Timing", TimingText());
        PrintQuestion(first);
        if (study.Scenarios.Count > 1)
            PrintLine("Scenarios", Listed(study.Scenarios));
        if (study.Sweep.Count > 0)
            PrintLine("Sweep", SweepText());
        if (study.Expansion is not null)
            PrintLine("Portfolios", $"{study.Portfolios:N0}");
        PrintLine("Cases", CasesText());
        SeriesOutput.Print(study.SeriesRead);
        foreach (var section in view.Tables())
            ReportOutput.PrintSection(section);
    }

    private static void PrintQuestion(StudyPoint point)
    {
        PrintLine("Year", $"{point.Year}");
        PrintLine("Target", QuestionText.OfTarget(point));
        PrintLine("Calibration", QuestionText.OfCalibration(point));
    }

    /// <summary>A line with nothing to say is left out.</summary>
    private static void PrintLine(string label, string text)
    {
        if (text.Length > 0)
            Console.Out.WriteLine($"{label, -14}{Messages.Printable(text)}");
    }

    private string LoadText()
    {
        string text = $"peak {summary.PeakMw:#,0.###} MW, {summary.LoadEnergyMwh:N0} MWh";
        double? uncertaintyPct = system.Areas.Max(area => area.Load?.UncertaintyPct);
        if (uncertaintyPct > 0)
            text += $", uncertainty {uncertaintyPct}%";
        return text;
    }

    private string YearlyPeaksText()
    {
        string text = $"highest {summary.PeakMw:#,0.#} MW, mean {summary.MeanPeakMw:#,0.#} MW";
        if (system.Areas.Any(area => area.Load?.PeakMw is not null))
            text += "; peak_mw pins the highest of all weather years, and mean_peak_mw the mean";
        return text;
    }

    private string WeatherYearsText()
    {
        var years = summary.WeatherYears;
        if (years.Count == 1)
            return "1";
        if (system.WeatherWeights is null)
            return $"{years.Count}: {Listed(years)}";
        double[] weights = WeatherWeights.SharesOf(system, years.Count);
        var weighted = years.Zip(weights, (year, weight) => $"{year} ({NumberText.Percent(weight)})");
        return $"{years.Count}, with weights: {Listed(weighted)}";
    }

    private string MethodText()
    {
        if (study.Sweep.Any(axis => axis.Path is "method" or "method.name"))
            return "swept";
        string text = method.Kind.Name;
        foreach (var (option, value) in method.Kind.Options.Zip(method.OptionValues))
        {
            // The only option that is a word is the timing, which has a line of its own.
            if (value is not null && option.Choices is null)
                text += $", {option.Key} {value}";
        }
        return text;
    }

    private string TimingText()
    {
        if (study.Sweep.Any(axis => axis.Path == "method.timing"))
            return "swept";
        return view.Timing is { } timing ? $"{timing}: {TimingWords.Meaning(timing)}" : "";
    }

    private string EstimatesText()
    {
        if (!study.GivesEstimates)
            return "";
        if (study.Cases == 1)
            return "; its figures will be estimates, because of energy limits";
        return "; figures will be estimates where a table method meets energy limits";
    }

    private string SweepText()
    {
        var axes = study.Sweep.Select(axis => $"{axis.Path} ({NumberText.Count(axis.Values, "value")})");
        return $"{string.Join(" × ", axes)}; the figures above are for its first point";
    }

    private string CasesText()
    {
        if (study.Expansion?.SearchesBest == true)
            return $"up to {study.Cases:N0}, of which the search evaluates few";
        var work = TimeSpan.FromSeconds(Math.Min(study.EstimatedSeconds, LongestEstimateSeconds));
        string duration = work.TotalSeconds < 1 ? "under a second" : $"about {NumberText.Duration(work)}";
        return $"{study.Cases:N0}, {duration} of work on one core";
    }

    private static IEnumerable<string> ProfilesOf(Area area) =>
        area.Profiles.Select(profile =>
            $"{profile.Name} (up to {profile.Series.HighestMw * profile.Multiplier():#,0.#} MW)"
        );

    private static IEnumerable<string> StoresOf(Area area) =>
        area.Storage.Select(store =>
            $"{store.Name} ({store.Count} × {QuantityText.Of(store.VaryingPowerMw, store.PowerMw)} MW, "
            + $"{QuantityText.Of(store.VaryingEnergyMwh, store.EnergyMwh)} MWh)"
        );

    private static string TieText(Tie tie) =>
        $"{tie.Name} ({tie.From} to {tie.To}, {QuantityText.Of(tie.VaryingMw, tie.Mw)} MW)";

    private static string InterfaceText(TieInterface limit) =>
        $"{limit.Name} ({QuantityText.Of(limit.VaryingMw, limit.Mw)} MW over all its ties)";

    private static IEnumerable<string> AdjustmentsOf(Area area)
    {
        if (area.FirmImport is not null)
            yield return "firm import";
        if (area.FirmExport is not null)
            yield return "firm export";
        if (area.InterruptibleLoads.Count > 0)
            yield return "interruptible loads";
        if (area.FlexibleLoads.Count > 0)
            yield return "flexible loads";
        if (area.Maintenance == Maintenance.Levelize)
            yield return "levelized maintenance";
        if (area.Maintenance != Maintenance.None && area.Units.Any(unit => unit.OutWeeks is not null))
            yield return "given planned outages";
        if (MarginText.HasEnergyLimits(area))
            yield return "energy limits";
        if (area.EmergencyAssistance.Count > 0)
            yield return "emergency assistance";
    }

    /// <summary>Names the first few, and counts the rest.</summary>
    private static string Listed(IEnumerable<string> names)
    {
        var all = names.ToList();
        string text = string.Join(", ", all.Take(MostNamed));
        if (all.Count > MostNamed)
            text += $" and {all.Count - MostNamed:N0} more";
        return text;
    }
}
