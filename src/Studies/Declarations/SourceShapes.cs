using System.Text.Json.Nodes;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>One heading or a list of them; or <c>all</c>, which is read as null.</summary>
internal sealed class ColumnsShape : Shape<List<string>?>
{
    public const string All = "all";

    public override bool TryRead(Node node, string key, Fields fields, out List<string>? value)
    {
        value = node is Scalar { Text: All } ? null : TextShape.TextsOf(node, key, fields);
        if (value is [])
            fields.Fail(key, $"{key} is empty; name the columns, or write {All}.");
        return true;
    }

    public override JsonObject SchemaIn(Definitions definitions) =>
        Schemas.AnyOf(new JsonObject { ["const"] = All }, Schemas.Text(), Schemas.ListOf(Schemas.Text()));
}

/// <summary>A map whose keys are not the study's own, but headings or the like.</summary>
internal abstract class PairsShape<T> : Shape<Dictionary<string, T>>
{
    public override bool TryRead(Node node, string key, Fields fields, out Dictionary<string, T> value)
    {
        if (node is not MapNode)
            fields.Fail(key, $"{key} must be a set of keys and values; found {node.Describe()}.");
        value = [];
        foreach (var entry in MapNode.EntriesOf(node))
        {
            if (!value.ContainsKey(entry.Key))
                value.Add(entry.Key, ValueOf(entry.Value, key, fields));
        }
        return true;
    }

    protected abstract T ValueOf(Node node, string key, Fields fields);
}

/// <summary>Headings, each with the one or more values that a row must have there to be kept.</summary>
internal sealed class FilterShape : PairsShape<IReadOnlyList<string>>
{
    public override JsonObject SchemaIn(Definitions definitions)
    {
        var values = Schemas.AnyOf(Schemas.Text(), Schemas.ListOf(Schemas.Text()));

        // An empty value keeps the rows whose cell is empty.
        Schemas.AllowNull(values);
        var schema = Schemas.OfTypes("object");
        schema["additionalProperties"] = values;
        return schema;
    }

    protected override IReadOnlyList<string> ValueOf(Node node, string key, Fields fields) =>
        TextShape.TextsOf(node, key, fields);
}

/// <summary>Keys of an asset, each with the heading of the column that gives it.</summary>
internal sealed class ChosenHeadingsShape(Section asset) : PairsShape<string>
{
    public override JsonObject SchemaIn(Definitions definitions)
    {
        var properties = new JsonObject();
        foreach (var key in asset.Keys.Where(key => key.Headings is { InsteadOfReading: null }))
        {
            var heading = Schemas.Text();
            heading["description"] = $"The heading of the column that gives {key.Name}.";
            properties.Add(key.Name, heading);
        }
        return Schemas.MapOf(properties);
    }

    protected override string ValueOf(Node node, string key, Fields fields) =>
        TextShape.TextOf(node, key, fields) ?? "";
}
