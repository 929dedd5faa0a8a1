using System.Text.Json.Nodes;
using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// A map that gives a series, and so has the <see cref="SourceKeys"/> and <see cref="FormulaKeys"/> beside its own.
/// Declaring one is all it takes for the series to be read, stored, exported, set and swept wherever the map may stand.
/// </summary>
internal sealed class SeriesSection<T> : ModelSection<T>
    where T : class
{
    private readonly Key<T>[] requiredKeys;
    private readonly Key<T>[] optionalKeys;

    public SeriesSection(string subject, T blank, Key[] ownKeys)
        : base(subject, blank, WithSourceKeys(ownKeys))
    {
        var keys = ownKeys.OfType<Key<T>>().ToArray();
        requiredKeys = Array.FindAll(keys, key => key.IsRequired);
        optionalKeys = Array.FindAll(keys, key => !key.IsRequired);
    }

    public required Func<T, Series, T> ApplySeries { get; init; }

    /// <summary>What a plain number of MW does in place of the whole map; null if it must be a series.</summary>
    public Func<T, double, T>? ApplyNumber { get; init; }

    /// <summary>For a model that can hold a formula. Any other gets a placeholder, to be written out later.</summary>
    public Func<Varying, T>? FromFormula { get; init; }

    /// <summary>What the date of the series' file does to the model; null if nothing.</summary>
    public Func<T, DateTime, T>? ApplyStart { get; init; }

    /// <summary>For a model with no scale of its own, the key that multiplies the values themselves.</summary>
    public Key<double>? ScaleOfValues { get; init; }

    public SeriesUse Use { get; init; } = new(SeriesMeasure.Power);

    public override SeriesUse Series => Use;

    public override T Read(Fields fields)
    {
        var model = fields.ReadInto(Blank, requiredKeys);
        bool isFormula = FormulaKeys.AreIn(fields.Map);
        RefuseUnusedSourceKeys(fields, isFormula);
        double scale = ScaleIn(fields);
        model = isFormula
            ? WithFormula(model, scale, fields)
            : ApplySeries(model, Scaled(SeriesOf(fields), scale, fields));
        if (ApplyStart is not null && fields.Map[SourceKeys.File.Name] is SeriesNode { Start: { } start })
            model = ApplyStart(model, start);
        return fields.ReadInto(model, optionalKeys);
    }

    public override IEnumerable<JsonObject> ShorthandSchemasIn(Definitions definitions)
    {
        var file = Schemas.OfTypes("string");
        file["description"] = SourceKeys.File.Description;
        yield return file;
        yield return SourceKeys.Mw.Shape.SchemaIn(definitions);
        if (ApplyNumber is not null)
            yield return Shapes.Megawatts.SchemaIn(definitions);
    }

    protected override T? BindAfresh(Node node, Binder binder)
    {
        if (node is not Scalar || ApplyNumber is null)
            return base.BindAfresh(node, binder);
        string key = SourceKeys.Mw.Name;
        var fields = new Fields(MapNode.Of(key, node), Subject, binder);
        var model = ApplyNumber(Blank, NumberShape.NumberOf(node, key, fields) ?? 0);
        return fields.Passes(Rules(model)) ? model : null;
    }

    private double ScaleIn(Fields fields)
    {
        double scale = ScaleOfValues?.ReadInto(1, fields) ?? 1;
        if (scale >= Shapes.Scale.Least && scale <= Shapes.Scale.Most)
            return scale;
        string key = ScaleOfValues?.Name ?? "";
        fields.Fail(key, $"{key} is {scale}; it must be from 0 to {Shapes.Scale.Most:N0}.");
        return 1;
    }

    private static Series Scaled(Series series, double scale, Fields fields)
    {
        if (scale == 1)
            return series;
        var scaled = fields.Binder.Scaled.Times(series, scale);
        fields.Passes(Validation.Check(scaled));
        return scaled;
    }

    private T WithFormula(T model, double scale, Fields fields)
    {
        if (FormulaKeys.Read(fields, Use) is not { } formula)
            return ApplySeries(model, SourceKeys.StandIn);
        if (FromFormula is not null)
            return FromFormula(formula);
        return ApplySeries(model, fields.Binder.Formulas.PlaceholderFor(formula with { Scale = scale }));
    }

    private static Key[] WithSourceKeys(Key[] ownKeys)
    {
        var required = Array.FindAll(ownKeys, key => key.IsRequired);
        var optional = Array.FindAll(ownKeys, key => !key.IsRequired);
        return [.. required, .. SourceKeys.OfSeries, .. optional, .. FormulaKeys.All];
    }

    /// <summary>The series that was read for this map; or, with the reason reported, a stand-in.</summary>
    private static Series SeriesOf(Fields fields)
    {
        string file = SourceKeys.File.Name;
        switch (fields.Map[file])
        {
            case SeriesNode read:
                if (fields.Binder.SeriesNames.TryAdd(read.Series, read.Name))
                    fields.Passes(Validation.Check(read.Series));
                return read.Series;
            case Broken:
                fields.MarkFailed(file);
                break;
            case not null:
                fields.Fail(file, "the data of its file did not come with the study.");
                break;
            case null when fields.IsSound:
                fields.Fail(
                    file,
                    "it needs a file, or a list of values under mw or values; or by_month, by_hour or a curve."
                );
                break;
        }
        return SourceKeys.StandIn;
    }

    /// <summary>Reading a series uses up its source keys, so any that remain had no file to apply to.</summary>
    private static void RefuseUnusedSourceKeys(Fields fields, bool isFormula)
    {
        foreach (var key in SourceKeys.OfSeries)
        {
            if (key == SourceKeys.File || !fields.Map.Has(key.Name))
                continue;
            string advice = $"To change only this in a scenario, set a path such as load.{key.Name}.";
            if (isFormula)
                advice = "by_month, by_hour and curves take the steps of the other series.";
            fields.Fail(key.Name, $"{key.Name} needs a file beside it. {advice}");
        }
    }
}
