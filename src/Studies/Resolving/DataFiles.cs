using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// Replaces a study's references to tables and series by what they hold. Only this opens the files that a study names.
/// </summary>
/// <param name="studyPath">Null for a study that was sent, which may name no file.</param>
internal sealed class DataFiles(string? studyPath, Binder binder)
{
    public const int DefaultStepMinutes = 60;

    private static readonly string[] SourceKeyNames = Key.NamesOf(SourceKeys.OfSeries);

    /// <summary>By the JSON of their source keys, since many areas, units or scenarios may name one file.</summary>
    private readonly Dictionary<(string Keys, SeriesMeasure Measure), DatedSeries?> seriesRead = [];

    /// <summary>Equal series are one object, however they were written, so that they share memory and work.</summary>
    private readonly Dictionary<string, Series> seriesByHash = [];

    private readonly SeriesStarts starts = new(binder.Problems);

    /// <summary>Whether the column of types is looked for in a table of units that does not name it.</summary>
    public bool ReadsTypes { get; init; }

    private static string FileKey => SourceKeys.File.Name;

    /// <summary>A list of assets, from the table file that stands in its place.</summary>
    public Node ReadTable(Node node, TableSection table)
    {
        if (node is MapNode { Name: not null })
            binder.Problems.Error(node.Location, table.NotAList);
        else if (table.Open(node, binder) is { } fields && RowsOf(table, fields) is { } rows)
            return new ListNode(node.Location, [.. rows.Select(NodeOf)]);
        return new Broken(node.Location);
    }

    /// <summary>
    /// A series in any of its spellings, as a map with the data under <c>file</c> and its own keys as they were.
    /// </summary>
    /// <param name="loadStepMinutes">The step of <c>values</c> that give none.</param>
    public MapNode ReadSeries(Node node, SeriesUse use, Func<int> loadStepMinutes)
    {
        var map = SeriesMaps.AsMap(node, use);
        string? listKey = Array.Find([SourceKeys.Mw.Name, SourceKeys.Values.Name], map.Has);
        if (map[FileKey] is SeriesNode || (listKey is null && !map.Has(FileKey)))
            return map;
        var fields = new Fields(map.Only(SourceKeyNames), use.IsLoad ? "Load" : "Series", binder);
        var read = listKey is null ? SeriesInFile(fields, use) : SeriesInStudy(fields, listKey, use, loadStepMinutes);
        var location = map.LocationOf(map.Has(FileKey) ? FileKey : listKey ?? FileKey);
        Node data = new Broken(location);
        if (read is not null && fields.Passes(Validation.Check(read.Series)))
        {
            seriesByHash.TryAdd(read.Series.Hash, read.Series);
            var start = use.KeepsStart ? read.Start : null;
            data = new SeriesNode(location, seriesByHash[read.Series.Hash], map.TextOf(FileKey)) { Start = start };
        }
        return map.Without(SourceKeyNames).With(FileKey, data);
    }

    private static MapNode NodeOf(UnitRow row) => new(row.Location, [.. row.Cells.Select(EntryOf)]);

    private static Entry EntryOf(UnitCell cell)
    {
        if (cell.Number is { } number)
            return new Entry(cell.Key, cell.Location, Scalar.Of(cell.Location, number));
        return new Entry(cell.Key, cell.Location, Scalar.Quoted(cell.Location, cell.Text ?? ""));
    }

    private static DatedSeries SeriesInStudy(Fields fields, string listKey, SeriesUse use, Func<int> loadStepMinutes)
    {
        foreach (var entry in fields.Map.Without(Key.NamesOf(SourceKeys.OfSeriesInStudy)).Entries)
            fields.Fail(entry.Key, $"{entry.Key} is for a table file, and cannot stand beside {listKey}.");
        string valuesKey = SourceKeys.Values.Name;
        if (listKey != valuesKey && fields.Map.Has(valuesKey))
            fields.Fail(valuesKey, $"give only one of {listKey} and {valuesKey}.");
        FormulaKeys.RefusePercentSigns(ListNode.ItemsOf(fields.Map[valuesKey]), valuesKey, use, fields);

        var request = fields.ReadInto(new SourceRequest(), SourceKeys.OfSeriesInStudy);
        int stepMinutes = request.StepMinutes ?? (listKey == valuesKey ? loadStepMinutes() : DefaultStepMinutes);
        return new DatedSeries(Series.Of(request.Mw, stepMinutes), Start: null);
    }

    private IReadOnlyList<UnitRow>? RowsOf(TableSection table, Fields fields)
    {
        var request = table.Read(fields);
        if (SourceOf(request, fields) is not { } source)
            return null;
        bool readsTypes = ReadsTypes || request.ChosenHeadings.ContainsKey(UnitKeys.Type.Name);
        return UnitTable.Read(source, table.Fields(readsTypes), request.ChosenHeadings, binder.Problems);
    }

    private DatedSeries? SeriesInFile(Fields fields, SeriesUse use)
    {
        string[] choices = Array.FindAll(Key.NamesOf(SourceKeys.OfColumnChoice), fields.Map.Has);
        if (choices.Length > 1)
            fields.Fail(choices[1], $"give only one of {string.Join(" and ", choices)}.");
        var request = fields.ReadInto(new SourceRequest(), SourceKeys.OfSeriesInFile);
        if (SourceOf(request, fields) is not { } source)
            return null;

        var identity = (JsonNodeWriter.TextOf(fields.Map), use.Measure);
        if (!seriesRead.TryGetValue(identity, out var series))
        {
            series = Load(
                new SeriesRequest(source, request.Use, request.Columns, request.StepMinutes, use.IsLoad)
                {
                    Measure = use.Measure,
                }
            );
            seriesRead.Add(identity, series);
        }
        return series;
    }

    private DatedSeries? Load(SeriesRequest request)
    {
        if (SeriesFile.IsOne(request.Source.Path))
            return SeriesFile.Read(request.Source, binder.Problems);
        var read = SeriesTable.ReadStamped(request, binder.Problems);
        if (read?.Start is { } start)
            starts.Compare(request.Source, start);
        return read is null ? null : new DatedSeries(read.Series, read.Start?.OfFirstStep);
    }

    /// <returns>Null, with the reasons reported, if the file is not to be opened.</returns>
    private TableSource? SourceOf(SourceRequest request, Fields fields)
    {
        if (studyPath is null)
        {
            const string Advice = "Write the values in, or send the study with genbatch submit.";
            fields.Fail(FileKey, $"a scheduler opens no files. {Advice}");
        }
        if (!fields.IsSound)
            return null;

        // A study written on Windows should run elsewhere.
        string path = Path.Combine(Path.GetDirectoryName(studyPath) ?? "", request.File.Replace('\\', '/'));
        return new TableSource(path, path, fields.Map.LocationOf(FileKey))
        {
            Sheet = request.Sheet,
            DecimalMark = request.DecimalMark,
            DateOrder = request.DateOrder,
            Where = request.Where,
        };
    }
}
