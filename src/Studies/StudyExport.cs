using System.Globalization;
using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Cases;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Resolving;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using Scalar = GenBatch.Studies.Nodes.Scalar;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace GenBatch.Studies;

/// <summary>Writes a study out as files that read back to the same cases, bit for bit.</summary>
public sealed class StudyExport
{
    public const string StudyFile = "study.yaml";

    private const int LongestName = 40;
    private readonly string directory;
    private readonly Emitter yaml;
    private readonly Dictionary<(string Hash, bool IsAlone), Entry[]> written = [];

    private StudyExport(string directory, TextWriter output) =>
        (this.directory, yaml) = (directory, new Emitter(output));

    /// <param name="engineVersion">That which computed its results, and will give the same bits again.</param>
    /// <returns>The path of the study file.</returns>
    /// <exception cref="IOException">The directory already holds something, which is never overwritten.</exception>
    public static string Write(Study study, string directory, string engineVersion)
    {
        if (Directory.CreateDirectory(directory).EnumerateFileSystemInfos().Any())
            throw new IOException($"{directory} is not empty. Choose a new or empty folder.");
        string path = Path.Combine(directory, StudyFile);
        using var output = new StreamWriter(path) { NewLine = "\n" };
        output.WriteLine(
            $"# Exported by GenBatch. Engine version {engineVersion} computed it, and gives the same bits again."
        );
        var export = new StudyExport(directory, output);
        export.yaml.Emit(new StreamStart());
        export.yaml.Emit(new DocumentStart());
        export.Write(study.Tree, arePaths: false);
        export.yaml.Emit(new DocumentEnd(isImplicit: true));
        export.yaml.Emit(new StreamEnd());
        return path;
    }

    private void Write(Node node, bool arePaths)
    {
        switch (node)
        {
            case Scalar scalar:
                Write(scalar.IsNull ? "null" : scalar.Text, isPlain: !scalar.IsQuoted || IsWord(scalar.Text));
                break;
            case Labelled labelled:
                Write(labelled.Value, arePaths: false);
                break;
            case SeriesNode read:
                // As a swept or set value it has no room for other keys, so the file must say everything.
                Write(SourceOf(read, isAlone: true)[0].Value, arePaths: false);
                break;
            case ListNode list:
                var style = list.Items.All(item => item is Scalar) ? SequenceStyle.Flow : SequenceStyle.Block;
                yaml.Emit(new SequenceStart(default, default, true, style));
                foreach (var item in list.Items)
                    Write(item, arePaths: false);
                yaml.Emit(new SequenceEnd());
                break;
            case MapNode map:
                WriteMap(map, arePaths);
                break;
        }
    }

    private void Write(string text, bool isPlain) =>
        yaml.Emit(
            new YamlScalar(default, default, text, isPlain ? ScalarStyle.Any : ScalarStyle.DoubleQuoted, true, true)
        );

    /// <summary>Whether it reads back as the same text without quotes.</summary>
    private static bool IsWord(string text) =>
        text is [var first, ..]
        && char.IsAsciiLetter(first)
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is ' ' or '_' or '-' or '.')
        && text.ToLowerInvariant() is not ("null" or "true" or "false");

    private void WriteMap(MapNode map, bool arePaths)
    {
        Entry[] entries = arePaths
            ? [.. map.Entries.Select(entry => entry with { Key = TargetOf(entry.Key) }).DistinctBy(entry => entry.Key)]
            :
            [
                .. map.Entries.SelectMany(entry =>
                    entry.Value is SeriesNode read ? SourceOf(read, isAlone: false) : [entry]
                ),
            ];
        var style = !arePaths && entries.All(entry => entry.Value is Scalar) ? MappingStyle.Flow : MappingStyle.Block;
        yaml.Emit(new MappingStart(default, default, true, style));
        foreach (var (key, _, value) in entries)
        {
            Write(key, IsWord(key));
            Write(value, arePaths: !arePaths && (key is "sweep" or "set"));
        }
        yaml.Emit(new MappingEnd());
    }

    /// <summary>A path that chose a column, a sheet or a file now names the file that holds the chosen series.</summary>
    private static string TargetOf(string path) =>
        StudyPath.Parse(path) is { IsSeriesSource: true } source
            ? path[..(path.LastIndexOf(source.Segments[^1], StringComparison.Ordinal) - 1)] + ".file"
            : path;

    /// <summary>Writes a series, as a table if that reads back the same, and gives the keys that name it.</summary>
    private Entry[] SourceOf(SeriesNode read, bool isAlone)
    {
        var series = read.Series;
        if (written.TryGetValue((series.Hash, isAlone), out var known))
            return known;
        // The old name helps a reader, but only letters and digits of it may become part of a path.
        string hint = string.Concat(
            Path.GetFileNameWithoutExtension(read.Name ?? "series")
                .Take(LongestName)
                .Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-')
        );
        string stem = $"data{written.Count + 1}-{hint}";
        (string Key, string Value)[] keys =
        [
            ("file", stem + ".csv"),
            ("decimal", "."),
            ("step_minutes", $"{series.StepMinutes}"),
        ];
        if (isAlone || !TryWriteTable(series, Path.Combine(directory, stem + ".csv")))
        {
            keys = [("file", stem + SeriesFile.Extension)];
            File.WriteAllBytes(Path.Combine(directory, keys[0].Value), series.ToBytes());
        }
        else if (series.Years.Count > 1)
        {
            keys = [.. keys, ("years", "all")];
        }
        return written[(series.Hash, isAlone)] = [
            .. keys.Select(key => new Entry(key.Key, read.Location, new Scalar(read.Location, key.Value))),
        ];
    }

    private static bool TryWriteTable(Series series, string path)
    {
        // A heading is a user's text, which a spreadsheet must not take for a formula.
        if (series.Years.Any(year => year.Name is not [var first, ..] || !char.IsLetterOrDigit(first)))
            return false;
        using (var table = new StreamWriter(path) { NewLine = "\n" })
        {
            var headings = series.Years.Select(year =>
                $"\"{year.Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            );
            table.WriteLine("step," + (series.Years.Count == 1 ? "mw" : string.Join(',', headings)));
            for (int step = 0, steps = series.Years.Max(year => year.Mw.Length); step < steps; step++)
            {
                var cells = series.Years.Select(year =>
                    step < year.Mw.Length ? year.Mw.Span[step].ToString(CultureInfo.InvariantCulture) : ""
                );
                table.WriteLine($"{step + 1},{string.Join(',', cells)}");
            }
        }
        var use = series.Years.Count > 1 ? ColumnUse.Years : ColumnUse.Only;
        var request = new SeriesRequest(
            new TableSource(path, path, default) { DecimalMark = '.' },
            use,
            null,
            series.StepMinutes,
            IsLoad: false
        );
        if (SeriesTable.Read(request, new Problems())?.Hash == series.Hash)
            return true;
        File.Delete(path);
        return false;
    }
}
