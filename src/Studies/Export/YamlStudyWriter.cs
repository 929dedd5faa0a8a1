using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using Scalar = GenBatch.Studies.Nodes.Scalar;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace GenBatch.Studies.Export;

/// <summary>Writes a study's tree as YAML, naming a file wherever it holds a series.</summary>
internal sealed class YamlStudyWriter(TextWriter output, ExportedSeries files, ExportedStarts starts)
{
    private readonly Emitter yaml = new(output);

    public void WriteDocument(MapNode study)
    {
        yaml.Emit(new StreamStart());
        yaml.Emit(new DocumentStart());
        WriteMap(study, StudyKeys.Study);
        yaml.Emit(new DocumentEnd(isImplicit: true));
        yaml.Emit(new StreamEnd());
    }

    /// <summary>Whether it reads back as the same text without quotes.</summary>
    private static bool IsWord(string text) =>
        text is [var first, ..]
        && char.IsAsciiLetter(first)
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is ' ' or '_' or '-' or '.')
        && text.ToLowerInvariant() is not ("null" or "true" or "false");

    /// <summary>
    /// A path that chose a column, a sheet or a file now names the file that holds the chosen series.
    /// </summary>
    private static string TargetOf(string pathText)
    {
        if (StudyPath.Parse(pathText) is not { IsSeriesSource: true } path)
            return pathText;
        int lastSegmentAt = pathText.LastIndexOf(path.Segments[^1], StringComparison.Ordinal);
        return $"{pathText[..(lastSegmentAt - 1)]}.{SourceKeys.File.Name}";
    }

    /// <param name="shape">What the node, or each of its items, is declared to be.</param>
    private void Write(Node node, Shape? shape)
    {
        switch (node)
        {
            case Scalar { IsNull: true }:
                WriteText("null", isPlain: true);
                break;
            case Scalar scalar:
                WriteText(scalar.Text, isPlain: !scalar.IsQuoted || IsWord(scalar.Text));
                break;
            case Labelled labelled:
                Write(labelled.Value, shape);
                break;
            case SeriesNode series:
                WriteText(files.SelfContainedFileOf(series), isPlain: true);
                break;
            case ListNode list:
                WriteList(list, shape);
                break;
            case MapNode paths when shape is PathsShape:
                WritePaths(paths);
                break;
            case MapNode map:
                WriteMap(map, shape?.Section?.SectionOf(map));
                break;
        }
    }

    private void WriteText(string text, bool isPlain)
    {
        var style = isPlain ? ScalarStyle.Any : ScalarStyle.DoubleQuoted;
        yaml.Emit(new YamlScalar(default, default, text, style, isPlainImplicit: true, isQuotedImplicit: true));
    }

    private void WriteList(ListNode list, Shape? shape)
    {
        var style = list.Items.All(item => item is Scalar) ? SequenceStyle.Flow : SequenceStyle.Block;
        yaml.Emit(new SequenceStart(default, default, isImplicit: true, style));
        foreach (var item in list.Items)
            Write(item, shape);
        yaml.Emit(new SequenceEnd());
    }

    private void WriteMap(MapNode map, Section? section)
    {
        var entries = new List<Entry>();

        // An empty start counts as absent, and would stand beside the one that the series is given.
        bool isDated = map[SourceKeys.File.Name] is SeriesNode { Start: not null };
        var written = isDated && !map.Has(DemandKeys.Start.Name) ? map.Without(DemandKeys.Start.Name) : map;
        foreach (var entry in written.Entries)
            entries.AddRange(entry.Value is SeriesNode series ? SourceKeysOf(series, map, section) : [entry]);
        var style = entries.TrueForAll(entry => entry.Value is Scalar) ? MappingStyle.Flow : MappingStyle.Block;
        WriteEntries(entries, key => section?.Find(key), style);
    }

    private Entry[] SourceKeysOf(SeriesNode series, MapNode map, Section? section)
    {
        var use = section?.Series;
        var dating = use is null ? null : starts.KeysBeside(series, map, use);
        if (use is not null && dating is not null && files.TableKeysOf(series, use.Measure) is { } keys)
            return [.. keys, .. dating];
        return
        [
            new Entry(
                SourceKeys.File.Name,
                series.Location,
                new Scalar(series.Location, files.SelfContainedFileOf(series))
            ),
        ];
    }

    /// <summary>
    /// Paths that changed one series together each hold the result, so the first stands for them all.
    /// </summary>
    private void WritePaths(MapNode paths)
    {
        var entries = paths.Entries.Select(entry => entry with { Key = TargetOf(entry.Key) });
        WriteEntries(
            entries.DistinctBy(entry => entry.Key),
            path => StudyPath.Parse(path)?.LastKey,
            MappingStyle.Block
        );
    }

    private void WriteEntries(IEnumerable<Entry> entries, Func<string, Key?> keyOf, MappingStyle style)
    {
        yaml.Emit(new MappingStart(default, default, isImplicit: true, style));
        foreach (var (key, _, value) in entries)
        {
            WriteText(key, IsWord(key));
            Write(value, keyOf(key)?.Shape);
        }
        yaml.Emit(new MappingEnd());
    }
}
