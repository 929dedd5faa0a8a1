using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Pairing;

namespace GenBatch.Studies.Resolving;

/// <summary>Reads a series as its file or its list gives it, before it is paired with any other.</summary>
internal sealed class SeriesSources(FilePlaces places, Binder binder)
{
    public const int DefaultStepMinutes = 60;

    public static readonly string[] KeyNames = Key.NamesOf(SourceKeys.OfSeries);

    /// <summary>By the JSON of their source keys, since many areas, units or scenarios may name one file.</summary>
    private readonly Dictionary<(string Keys, SeriesMeasure Measure), PlacedSeries?> read = [];

    /// <summary>Whether the study brings all its series to one step.</summary>
    public bool HasCommonStep { get; init; }

    /// <summary>Those of each series that came from a table, in the order of reading.</summary>
    public List<SeriesFacts> Facts { get; } = [];

    /// <summary>Whether a map names a file or lists values, which are still to be read.</summary>
    public static bool AreIn(MapNode map) =>
        map[SourceKeys.File.Name] is not SeriesNode && (map.Has(SourceKeys.File.Name) || ListKeyOf(map) is not null);

    /// <summary>The file, or the first of several, as the study writes it.</summary>
    public static string? FileOf(MapNode map) =>
        (map[SourceKeys.File.Name]?.AsItems() is [Scalar first, ..]) ? first.Text : null;

    /// <param name="loadStepMinutes">The step of <c>values</c> that give none.</param>
    /// <returns>Null, with the reasons reported, if the series is unsound.</returns>
    public PlacedSeries? Read(MapNode map, SeriesUse use, Func<int> loadStepMinutes)
    {
        var fields = new Fields(map.Only(KeyNames), use.IsLoad ? "Load" : "Series", binder);
        string? name = use.IsLoad ? "load" : map.Name;
        var placed = ListKeyOf(map) is { } listKey
            ? InStudy(fields, listKey, name, use, loadStepMinutes)
            : InFile(fields, name, use);
        if (placed is null || !fields.Passes(Validation.Check(placed.Series)))
            return null;
        var start = use.IsLoad ? StartText.Parse(map.TextOf(DemandKeys.Start.Name)) : null;
        return start is null || placed.IsDated ? placed : placed with { GivenStart = start, HasStartKey = true };
    }

    private static string? ListKeyOf(MapNode map) => Array.Find([SourceKeys.Mw.Name, SourceKeys.Values.Name], map.Has);

    private static PlacedSeries InStudy(
        Fields fields,
        string listKey,
        string? name,
        SeriesUse use,
        Func<int> loadStepMinutes
    )
    {
        foreach (var entry in fields.Map.Without(Key.NamesOf(SourceKeys.OfSeriesInStudy)).Entries)
            fields.Fail(entry.Key, $"{entry.Key} is for a table file, and cannot stand beside {listKey}.");
        string valuesKey = SourceKeys.Values.Name;
        if (listKey != valuesKey && fields.Map.Has(valuesKey))
            fields.Fail(valuesKey, $"give only one of {listKey} and {valuesKey}.");
        FormulaKeys.RefusePercentSigns(ListNode.ItemsOf(fields.Map[valuesKey]), valuesKey, use, fields);

        var request = fields.ReadInto(new SourceRequest(), SourceKeys.OfSeriesInStudy);
        int stepMinutes = request.StepMinutes ?? (listKey == valuesKey ? loadStepMinutes() : DefaultStepMinutes);
        string called = name is null ? "the series" : $"the series \"{name}\"";
        return new PlacedSeries(Series.Of(request.Mw, stepMinutes), called, fields.Map.LocationOf(listKey))
        {
            ShiftH = request.ShiftH,
        };
    }

    private static void CheckTogether(SourceRequest request, Fields fields)
    {
        string[] choices = Array.FindAll(Key.NamesOf(SourceKeys.OfColumnChoice), fields.Map.Has);
        if (choices.Length > 1)
            fields.Fail(choices[1], $"give only one of {string.Join(" and ", choices)}.");
        if (request is { Use: ColumnUse.Years, YearsBy: not null })
            fields.Fail(SourceKeys.YearsBy.Name, "give only one of years and years_by.");
        var time = request.Time;
        if (fields.Map.Has(TimeKeys.MaxGap) && (!time.Interpolates || time.MaxGapH < 0))
        {
            fields.Fail(
                TimeKeys.MaxGap,
                $"{TimeKeys.MaxGap} must be 0 or more, and needs missing: interpolate beside it."
            );
        }
        if (time is { From: { } from, To: { } to } && (to.IsWholeDay ? from.At.Date : from.At) > to.At)
            fields.Fail(TimeKeys.To, "to is before from.");
    }

    private PlacedSeries? InFile(Fields fields, string? name, SeriesUse use)
    {
        var request = fields.ReadInto(new SourceRequest(), SourceKeys.OfSeriesInFile);
        CheckTogether(request, fields);
        if (places.SourceOf(request, fields) is not { } source)
            return null;
        var identity = (JsonNodeWriter.TextOf(fields.Map.Without(SourceKeys.Shift.Name)), use.Measure);
        if (!read.TryGetValue(identity, out var placed))
        {
            placed = Load(source, request, name, use);
            read.Add(identity, placed);
        }
        return placed is null ? null : placed with { Location = source.NamedAt, ShiftH = request.ShiftH };
    }

    private PlacedSeries? Load(TableSource source, SourceRequest request, string? name, SeriesUse use)
    {
        if (SeriesFile.IsOne(source.Path) && request.Files.Count == 1)
        {
            var exported = SeriesFile.Read(source, binder.Problems);
            return exported is null
                ? null
                : new(exported.Series, source.Name, source.NamedAt) { GivenStart = exported.Start };
        }
        var wanted = new SeriesRequest(source, request.Use, request.Columns, request.StepMinutes, use.IsLoad)
        {
            Measure = use.Measure,
            MorePaths = [.. request.Files.Skip(1).Select(places.PathOf)],
            MayMixSteps = HasCommonStep,
            Time = request.Time,
            Unit = request.Unit,
            SumBy = request.SumBy,
            YearsBy = request.YearsBy,
        };
        if (SeriesTable.ReadStamped(wanted, binder.Problems) is not { } stamped)
            return null;
        string more = request.Files.Count > 1 ? $" and {request.Files.Count - 1} more" : "";
        string sheet = source.Sheet is null ? "" : $" (sheet {source.Sheet})";
        Facts.Add(SeriesFacts.Of(name, request.Files[0] + more + sheet, stamped, wanted));
        return new PlacedSeries(stamped.Series, source.Name + more + sheet, source.NamedAt)
        {
            Stamp = stamped.Start,
            Zone = request.Time.Zone,
        };
    }
}
