using System.Text.Json.Nodes;
using GenBatch.Engine;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// A map that gives a series, and so has the <see cref="SourceKeys"/> beside its own. Declaring one is all it takes for
/// the series to be read, stored, exported, set and swept wherever the map may stand.
/// </summary>
internal sealed class SeriesSection<T> : ModelSection<T>
    where T : class
{
    private readonly Key<T>[] requiredKeys;
    private readonly Key<T>[] optionalKeys;

    public SeriesSection(string subject, T blank, Key[] ownKeys)
        : base(subject, blank, WithSourceKeys(ownKeys))
    {
        requiredKeys = Array.FindAll(ModelKeys, key => key.IsRequired);
        optionalKeys = Array.FindAll(ModelKeys, key => !key.IsRequired);
    }

    public required Func<T, Series, T> ApplySeries { get; init; }

    /// <summary>What a plain number of MW does in place of the whole map; null if it must be a series.</summary>
    public Func<T, double, T>? ApplyNumber { get; init; }

    /// <summary>Load is checked for spikes and dips, which are normal in wind and sun.</summary>
    public bool IsLoad { get; init; }

    public override SeriesUse Series => new(IsLoad, MayBeNumber: ApplyNumber is not null);

    public override T Read(Fields fields)
    {
        var model = fields.ReadInto(Blank, requiredKeys);
        model = ApplySeries(model, SeriesOf(fields));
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

    private static Key[] WithSourceKeys(Key[] ownKeys)
    {
        var required = Array.FindAll(ownKeys, key => key.IsRequired);
        var optional = Array.FindAll(ownKeys, key => !key.IsRequired);
        return [.. required, .. SourceKeys.OfSeries, .. optional];
    }

    /// <summary>The series that was read for this map; or, with the reason reported, a stand-in.</summary>
    private static Series SeriesOf(Fields fields)
    {
        RefuseUnusedSourceKeys(fields);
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
                fields.Fail(file, "it needs a file, or a list of values under mw.");
                break;
        }
        return SourceKeys.StandIn;
    }

    /// <summary>Reading a series uses up its source keys, so any that remain had no file to apply to.</summary>
    private static void RefuseUnusedSourceKeys(Fields fields)
    {
        foreach (var key in SourceKeys.OfSeries)
        {
            if (key == SourceKeys.File || !fields.Map.Has(key.Name))
                continue;
            string advice = $"To change only this in a scenario, set a path such as load.{key.Name}.";
            fields.Fail(key.Name, $"{key.Name} needs a file beside it. {advice}");
        }
    }
}
