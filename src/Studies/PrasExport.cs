using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Pras;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Pras;

namespace GenBatch.Studies;

/// <summary>Writes one case of a study as a file for PRAS.</summary>
public static class PrasExport
{
    public static bool IsPrasFile(string path) => SystemShape.IsPrasFile(path);

    /// <param name="caseNumber">From 1.</param>
    /// <param name="weatherYear">The name of the one that is written; null for the first.</param>
    /// <param name="output">It must be able to seek.</param>
    /// <returns>What had to be rounded, changed or left out, in sentences.</returns>
    /// <exception cref="StudyException">There is no such case or year, or it cannot be written.</exception>
    public static IReadOnlyList<string> Write(Study study, long caseNumber, string? weatherYear, Stream output)
    {
        if (caseNumber < 1 || caseNumber > study.Cases)
            throw Refusal(study, $"there is no case {caseNumber}; its cases go from 1 to {study.Cases:N0}.");
        var point = study.PointAt((caseNumber - 1) / study.Portfolios);
        var system = point.SystemWith(point.Expansion?.Expansion.PortfolioAt((caseNumber - 1) % study.Portfolios));
        try
        {
            var years = SystemSummary.Of(system).WeatherYears.ToList();
            int year = weatherYear is null ? 0 : years.IndexOf(weatherYear);
            if (year < 0)
            {
                throw Refusal(
                    study,
                    $"it has no weather year \"{weatherYear}\". {Spelling.Advice(weatherYear ?? "", years, "years")}"
                );
            }
            var notes = Write(study, system, new Chronology(system, year), years[year], output);
            if (point.CalibratedBy is not null)
                notes.Add("calibrate was left out: the load is as the study gives it, before any change is found.");
            return [.. NotesOnYears(years, year), .. notes, .. NotesOnMethod(point.Method, system)];
        }
        catch (AdequacyException error)
        {
            throw Refusal(study, error.Message);
        }
    }

    private static List<string> Write(Study study, PowerSystem system, Chronology year, string yearName, Stream output)
    {
        CheckSize(study, system, year.Steps);
        var members = new ExportedMembers(year);
        foreach (var area in system.Areas)
        {
            new ExportedArea(area, members, SavesEnergy(system)).Write();
            new ExportedStores(area, members).Write();
            new ExportedDemand(area, members).Write();
        }
        ExportedLinks.Write(system, members);

        // PRAS opens no file that lacks generation.
        if (!members.All.Exists(member => member.Group == PrasGroup.Generators))
        {
            string region = ExportedMembers.RegionOf(system.Areas[0]);
            members.Add(PrasGroup.Generators, "None", "None", region)[PrasDataset.Capacity] = 0;
        }
        var file = new PrasSystem(StartOf(year, yearName), year.Steps, year.StepMinutes, members.All);
        var units = new WholeUnits(file);
        PrasWriter.Write(file, units.InKw, output);
        List<string> notes = [.. units.Notes(), .. members.Notes];
        if (PrasWriter.NeedsVersion9(file))
            notes.Add("Something starts charged or owed, so it is a v0.9.0 file, which PRAS 0.8 cannot open.");
        return notes;
    }

    private static bool SavesEnergy(PowerSystem system) =>
        AssetKind.Storage.IsIn(system) || AssetKind.FlexibleLoads.IsIn(system);

    /// <summary>Each copy of a unit or a store takes several columns, so a small study can make a huge file.</summary>
    private static void CheckSize(Study study, PowerSystem system, int steps)
    {
        long columns = system.Areas.Sum(ColumnsOf) + 6L * system.Ties.Count;
        if (columns * steps > PrasSystem.MostValues)
        {
            throw Refusal(
                study,
                $"it would make a PRAS file of {columns * steps:N0} numbers; the limit is {PrasSystem.MostValues:N0}."
            );
        }

        static long ColumnsOf(Area area)
        {
            long generators = area.AllUnits().Sum(unit => (long)unit.Count) + area.Profiles.Count;
            long others = area.Storage.Sum(store => (long)store.Count) + area.FlexibleLoads.Count;
            return 1 + 3 * generators + 11 * others;
        }
    }

    /// <summary>An undated year starts on 1 January, of a leap year only if it has 366 days.</summary>
    private static DateTime StartOf(Chronology year, string name)
    {
        bool isLeap = (long)year.Steps * year.StepMinutes == 366 * 24 * 60;
        var start = year.Start ?? new DateTime(isLeap ? 2000 : 2001, 1, 1);
        bool isCalendarYear = int.TryParse(name, out int number) && number is >= 1000 and < 9000;
        return isCalendarYear ? start.AddYears(number - start.Year) : start;
    }

    private static string[] NotesOnYears(List<string> years, int written)
    {
        if (years.Count == 1)
            return [];
        string only = $"A PRAS file has one period, so it holds weather year {years[written]} alone";
        return [$"{only}, and the other {years.Count - 1} were left out. Choose another with --weather-year."];
    }

    private static IEnumerable<string> NotesOnMethod(Method method, PowerSystem system)
    {
        var timing = (method as MonteCarlo)?.Timing ?? MonteCarlo.DefaultTimingFor(system);
        if (method.IsSequential && timing == SimulationTiming.Continuous)
            yield return "PRAS counts whole steps, so compare its figures with those of timing: steps.";
        if (AssetKind.FlexibleLoads.IsIn(system) && !system.WholeStepLimits)
            yield return "PRAS keeps each power up for a whole step, so compare it with whole_step_limits: true.";
    }

    private static StudyException Refusal(Study study, string reason) =>
        new([new Problem(new Location(study.Name), reason)]);
}
