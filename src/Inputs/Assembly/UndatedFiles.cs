using GenBatch.Engine;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Assembly;

/// <summary>
/// Joins files that have no dates, in the order given. If each is a whole year, each is a weather year.
/// </summary>
internal static class UndatedFiles
{
    private const int MostNamesShown = 4;

    public static StampedSeries Join(List<FileSteps> files, string name, SeriesRequest request, Findings findings)
    {
        var parts = files.ConvertAll(file =>
            new SeriesAssembly(new JoinedFiles([file], name, findings), request, findings).Make()
        );
        findings.File = name;
        var first = parts[0].Series;
        int odd = parts.FindIndex(part =>
            part.Series.StepMinutes != first.StepMinutes || part.Series.Years.Count != first.Years.Count
        );
        if (odd >= 0)
        {
            throw findings.Fatal(
                0,
                $"{files[odd].Name} and {files[0].Name} differ in their step or their weather years"
            );
        }

        var names = files.ConvertAll(file => Path.GetFileNameWithoutExtension(file.Table.Source.Path));
        bool areYears = parts.TrueForAll(part => IsOneYear(part.Series));
        string order = Findings.Abridge(names, MostNamesShown);
        string how = areYears ? "each is a weather year" : "they are joined";
        findings.Warn(0, $"the {files.Count:N0} files have no dates, so {how}, in this order: {order}");

        if (names.Distinct().Count() < names.Count)
            names = [.. Enumerable.Range(1, names.Count).Select(number => $"{number}")];
        var years = areYears
            ? parts.Zip(names, (part, year) => part.Series.Years[0] with { Name = year })
            : first.Years.Select((year, at) => year with { Mw = EndToEnd(parts, at) });
        return StampedSeries.Undated(new Series(years, first.StepMinutes)) with { Columns = parts[0].Columns };
    }

    private static bool IsOneYear(Series series) =>
        series.Years is [var year]
        && (long)year.Mw.Length * series.StepMinutes is 365 * Minutes.PerDay or 366 * Minutes.PerDay;

    private static double[] EndToEnd(List<StampedSeries> parts, int year) =>
        [.. parts.SelectMany(part => part.Series.Years[year].Mw.ToArray())];
}
