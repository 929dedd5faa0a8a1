using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Binding;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// Replaces a study's references to unit tables and series by what they hold. Only this opens the files that a study names.
/// </summary>
/// <param name="studyPath">Null for a study that was sent, which may name no file.</param>
internal sealed class DataFiles(string? studyPath, Problems problems)
{
    // Many areas or scenarios may name one file.
    private readonly Dictionary<string, Series?> seriesRead = [];
    private readonly SeriesStarts starts = new(problems);

    public Node Units(Node node)
    {
        if (node is ListNode)
            return node;
        var map = node is Scalar ? new MapNode(node.Location, []).With("file", node) : node;
        if (map is MapNode { Name: not null })
        {
            problems.Error(node.Location, "Units are a list, even if there is just one: start each with a dash.");
            return new Broken(node.Location);
        }
        if (Fields.Of(map, "Unit table", Keys.OfUnitTable, problems) is not { } fields)
            return new Broken(node.Location);
        var columns = Pairs(fields, "columns")
            .ToDictionary(entry => entry.Key, entry => fields.TextOf("columns", entry.Value) ?? "");
        if (Source(fields) is not { } source || UnitTable.Read(source, columns, problems) is not { } rows)
            return new Broken(node.Location);
        return new ListNode(
            node.Location,
            [.. rows.Select(row => new MapNode(row.Location, [.. row.Cells.Select(EntryOf)]))]
        );

        static Entry EntryOf(UnitCell cell) =>
            new(
                cell.Key,
                cell.Location,
                cell.Number is { } number
                    ? Scalar.Of(cell.Location, number)
                    : new Scalar(cell.Location, cell.Text ?? "", isQuoted: true)
            );
    }

    /// <summary>A series in any of its spellings, as a map with the data under <c>file</c> and its other keys as they were.</summary>
    public Node Series(Node node, bool isLoad)
    {
        var map = AsMap(node);
        if (map["file"] is SeriesNode || (map["file"] is null && map["mw"] is null))
            return map;
        var source = new MapNode(
            map.Location,
            Array.FindAll(map.Entries, entry => Keys.OfSeriesSource.Contains(entry.Key))
        );
        var at = (map["file"] ?? map["mw"] ?? map).Location;
        Series? series = null;
        if (Fields.Of(source, isLoad ? "Load" : "Series", Keys.OfSeriesSource, problems) is { } fields)
            series = map["mw"] is null ? FromFile(fields, isLoad) : Inline(fields);
        return map.Without(Keys.OfSeriesSource)
            .With("file", series is null ? new Broken(at) : new SeriesNode(at, series, (map["file"] as Scalar)?.Text));
    }

    public static MapNode AsMap(Node series) =>
        series as MapNode
        ?? new MapNode(series.Location, []).With(series is Scalar { Number: null } ? "file" : "mw", series);

    private static Series? Inline(Fields fields)
    {
        foreach (var entry in fields.Map.Entries.Where(entry => entry.Key is not ("mw" or "step_minutes")))
            fields.Fail(entry.Key, $"{entry.Key} is for a table file, and cannot stand beside mw.");
        var series = Engine.Series.Of(fields.Numbers("mw") ?? [], fields.Whole("step_minutes") ?? 60);
        return fields.Checked(series, Validation.Check(series));
    }

    private static Entry[] Pairs(Fields fields, string key)
    {
        if (fields.Map[key] is { } node and not MapNode)
            fields.Fail(key, $"{key} must be a set of keys and values; found {Fields.Describe(node)}.");
        return [.. ((fields.Map[key] as MapNode)?.Entries ?? []).DistinctBy(entry => entry.Key)];
    }

    private Series? FromFile(Fields fields, bool isLoad)
    {
        string[] choices = [.. Keys.OfColumnChoice.Where(key => fields.Map[key] is not null)];
        if (choices.Length > 1)
            fields.Fail(choices[1], $"give only one of {string.Join(" and ", choices)}.");
        string? choice = choices.FirstOrDefault();
        List<string>? columns =
            choice is null
            || fields.Map[choice] is not { } named
            || (choice != "column" && named is Scalar { Text: "all" })
                ? null
            : choice == "column" ? [fields.Text(choice) ?? ""]
            : fields.TextsOf(choice, named);
        if (columns is [])
            fields.Fail(choice ?? "", $"{choice} is empty; name the columns, or write all.");
        int? stepMinutes = fields.Whole("step_minutes");
        if (Source(fields) is not { } source)
            return null;
        string request = JsonText.Write(json => JsonNodes.Write(json, fields.Map));
        if (!seriesRead.TryGetValue(request, out var series))
        {
            var use =
                choice is null ? ColumnUse.Only
                : choice == "years" ? ColumnUse.Years
                : ColumnUse.Sum;
            seriesRead[request] = series = SeriesFile.IsOne(source.Path)
                ? SeriesFile.Read(source, problems)
                : FromTable(new SeriesRequest(source, use, columns, stepMinutes, isLoad));
        }
        return series is null ? null : fields.Checked(series, Validation.Check(series));
    }

    private Series? FromTable(SeriesRequest request)
    {
        var read = SeriesTable.ReadStamped(request, problems);
        if (read?.Start is { } start)
            starts.Compare(request.Source, start);
        return read?.Series;
    }

    private TableSource? Source(Fields fields)
    {
        if (studyPath is null)
        {
            fields.Fail(
                "file",
                "a scheduler opens no files. Write the values in, or send the study with genbatch submit."
            );
            return null;
        }
        // A study written on Windows should run elsewhere.
        string file = fields.RequiredText("file").Replace('\\', '/'),
            path = Path.Combine(Path.GetDirectoryName(studyPath) ?? "", file);
        var source = new TableSource(path, path, (fields.Map["file"] ?? fields.Map).Location)
        {
            Sheet = fields.Text("sheet"),
            DecimalMark = fields.Choice("decimal", [".", ","])?[0],
            DateOrder = fields.Choice("date_order", ["dmy", "mdy"]) switch
            {
                "dmy" => DateOrder.DayFirst,
                "mdy" => DateOrder.MonthFirst,
                _ => null,
            },
            Where = Pairs(fields, "where")
                .ToDictionary(
                    entry => entry.Key,
                    IReadOnlyList<string> (entry) => fields.TextsOf("where", entry.Value)
                ),
        };
        return fields.IsSound ? source : null;
    }
}
