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
    private const int DefaultStepMinutes = 60;
    private static readonly string[] SourceKeyNames = Key.NamesOf(SourceKeys.OfSeries);

    /// <summary>By the JSON of their source keys, since many areas or scenarios may name one file.</summary>
    private readonly Dictionary<string, Series?> seriesRead = [];

    private readonly SeriesStarts starts = new(binder.Problems);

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
    public MapNode ReadSeries(Node node, bool isLoad)
    {
        var map = SeriesMaps.AsMap(node);
        if (map[FileKey] is SeriesNode || !SeriesMaps.NamesData(map))
            return map;
        var fields = new Fields(map.Only(SourceKeyNames), isLoad ? "Load" : "Series", binder);
        var series = map.Has(SourceKeys.Mw.Name) ? SeriesInStudy(fields) : SeriesInFile(fields, isLoad);
        var location = map.LocationOf(map.Has(FileKey) ? FileKey : SourceKeys.Mw.Name);
        Node data = new Broken(location);
        if (series is not null && fields.Passes(Validation.Check(series)))
            data = new SeriesNode(location, series, map.TextOf(FileKey));
        return map.Without(SourceKeyNames).With(FileKey, data);
    }

    private static MapNode NodeOf(UnitRow row) => new(row.Location, [.. row.Cells.Select(EntryOf)]);

    private static Entry EntryOf(UnitCell cell)
    {
        if (cell.Number is { } number)
            return new Entry(cell.Key, cell.Location, Scalar.Of(cell.Location, number));
        return new Entry(cell.Key, cell.Location, Scalar.Quoted(cell.Location, cell.Text ?? ""));
    }

    private static Series SeriesInStudy(Fields fields)
    {
        foreach (var entry in fields.Map.Without(Key.NamesOf(SourceKeys.OfSeriesInStudy)).Entries)
            fields.Fail(entry.Key, $"{entry.Key} is for a table file, and cannot stand beside mw.");
        var request = fields.ReadInto(new SourceRequest(), SourceKeys.OfSeriesInStudy);
        return Series.Of(request.Mw, request.StepMinutes ?? DefaultStepMinutes);
    }

    private IReadOnlyList<UnitRow>? RowsOf(TableSection table, Fields fields)
    {
        var request = table.Read(fields);
        if (SourceOf(request, fields) is not { } source)
            return null;
        return UnitTable.Read(source, table.Fields(), request.ChosenHeadings, binder.Problems);
    }

    private Series? SeriesInFile(Fields fields, bool isLoad)
    {
        string[] choices = Array.FindAll(Key.NamesOf(SourceKeys.OfColumnChoice), fields.Map.Has);
        if (choices.Length > 1)
            fields.Fail(choices[1], $"give only one of {string.Join(" and ", choices)}.");
        var request = fields.ReadInto(new SourceRequest(), SourceKeys.OfSeriesInFile);
        if (SourceOf(request, fields) is not { } source)
            return null;

        string identity = JsonNodeWriter.TextOf(fields.Map);
        if (!seriesRead.TryGetValue(identity, out var series))
        {
            series = Load(new SeriesRequest(source, request.Use, request.Columns, request.StepMinutes, isLoad));
            seriesRead.Add(identity, series);
        }
        return series;
    }

    private Series? Load(SeriesRequest request)
    {
        if (SeriesFile.IsOne(request.Source.Path))
            return SeriesFile.Read(request.Source, binder.Problems);
        var read = SeriesTable.ReadStamped(request, binder.Problems);
        if (read?.Start is { } start)
            starts.Compare(request.Source, start);
        return read?.Series;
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
