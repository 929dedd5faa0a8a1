using System.Globalization;
using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Resolving;

namespace GenBatch.Studies.Export;

/// <summary>Writes the series of an exported study into its folder, each no more than once in either form.</summary>
internal sealed class ExportedSeries(string directory)
{
    private const int LongestName = 40;
    private readonly Dictionary<(string Hash, SeriesMeasure Measure), Entry[]?> tableKeys = [];
    private readonly Dictionary<(string Hash, DateTime? Start), string> selfContainedFiles = [];
    private int filesWritten;

    /// <summary>Writes a series as a table, which has no dates, and gives the keys that name it.</summary>
    /// <returns>Null, with nothing written, if a table would not read back to the same bits.</returns>
    public Entry[]? TableKeysOf(SeriesNode node, SeriesMeasure measure)
    {
        var identity = (node.Series.Hash, measure);
        if (!tableKeys.ContainsKey(identity))
            tableKeys.Add(identity, WriteWithKeys(node, measure));
        return tableKeys[identity];
    }

    /// <summary>
    /// Writes a series as a file that needs no key beside it, since a set or swept value has room for none.
    /// </summary>
    public string SelfContainedFileOf(SeriesNode node)
    {
        var identity = (node.Series.Hash, node.Start);
        if (selfContainedFiles.TryGetValue(identity, out string? name))
            return name;
        name = NextStem(node) + SeriesFile.Extension;
        File.WriteAllBytes(Path.Combine(directory, name), SeriesFile.BytesOf(node.Series, node.Start));
        filesWritten++;
        selfContainedFiles.Add(identity, name);
        return name;
    }

    /// <returns>False, with no file left, if a table would not read back to the same bits.</returns>
    private static bool TryWriteTable(Series series, SeriesMeasure measure, string path)
    {
        // A heading is a user's text, which a spreadsheet must not take for a formula.
        if (!series.Years.All(year => year.Name.Length > 0 && char.IsLetterOrDigit(year.Name[0])))
            return false;
        WriteTable(series, measure == SeriesMeasure.Power ? "mw" : "value", path);
        var source = new TableSource(path, path, default) { DecimalMark = '.' };
        var use = series.Years.Count > 1 ? ColumnUse.Years : ColumnUse.Only;
        var request = new SeriesRequest(source, use, Columns: null, series.StepMinutes, IsLoad: false)
        {
            Measure = measure,
        };
        if (SeriesTable.Read(request, new Problems())?.Hash == series.Hash)
            return true;
        File.Delete(path);
        return false;
    }

    private static void WriteTable(Series series, string onlyHeading, string path)
    {
        using var table = new StreamWriter(path) { NewLine = "\n" };
        var headings = series.Years.Count == 1 ? [onlyHeading] : series.Years.Select(year => Quoted(year.Name));
        table.WriteLine($"step,{string.Join(',', headings)}");
        int steps = series.Years.Max(year => year.Mw.Length);
        for (int step = 0; step < steps; step++)
            table.WriteLine($"{step + 1},{string.Join(',', series.Years.Select(year => CellOf(year, step)))}");
    }

    private static string Quoted(string heading) => '"' + heading.Replace("\"", "\"\"", StringComparison.Ordinal) + '"';

    /// <summary>A year without a leap day ends in empty cells.</summary>
    private static string CellOf(WeatherYear year, int step) =>
        step < year.Mw.Length ? year.Mw.Span[step].ToString(CultureInfo.InvariantCulture) : "";

    private Entry[]? WriteWithKeys(SeriesNode node, SeriesMeasure measure)
    {
        var series = node.Series;
        string table = $"{NextStem(node)}.csv";
        if (!TryWriteTable(series, measure, Path.Combine(directory, table)))
            return null;
        filesWritten++;
        Entry[] keys =
        [
            EntryOf(SourceKeys.File, table),
            EntryOf(SourceKeys.DecimalMark, "."),
            EntryOf(SourceKeys.StepMinutes, $"{series.StepMinutes}"),
        ];
        return series.Years.Count > 1 ? [.. keys, EntryOf(SourceKeys.Years, ColumnsShape.All)] : keys;

        Entry EntryOf(Key key, string value) => new(key.Name, node.Location, new Scalar(node.Location, value));
    }

    /// <summary>The old name helps a reader, but only its letters and digits may become part of a path.</summary>
    private string NextStem(SeriesNode node)
    {
        var oldName = Path.GetFileNameWithoutExtension(node.Name ?? "series").Take(LongestName);
        string safeName = string.Concat(oldName.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        return $"data{filesWritten + 1}-{safeName}";
    }
}
