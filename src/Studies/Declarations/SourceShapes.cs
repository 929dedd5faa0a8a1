using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Nodes;
using GenBatch.Inputs;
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

/// <summary>Keys of an asset, each with the heading of its column, or several to join, or null for no column.</summary>
internal sealed class ChosenHeadingsShape(IEnumerable<UnitField> columns) : PairsShape<IReadOnlyList<string>>
{
    public override JsonObject SchemaIn(Definitions definitions)
    {
        var properties = new JsonObject();
        foreach (var column in columns)
        {
            var heading = Schemas.OfTypes("null");
            if (column.Headings.InsteadOfReading is null)
                heading = Schemas.AnyOf(heading, Schemas.Text(), Schemas.ListOf(Schemas.Text()));
            heading["description"] = $"The heading of the column that gives {column.Key}, or null for none.";
            properties.Add(column.Key, heading);
        }
        return Schemas.MapOf(properties);
    }

    protected override IReadOnlyList<string> ValueOf(Node node, string key, Fields fields) =>
        node.IsNull ? [] : TextShape.TextsOf(node, key, fields);
}

/// <summary>The unit of all a table's power, or keys of an asset each with the unit of its column.</summary>
internal sealed class TableUnitsShape : PairsShape<string>
{
    private static readonly ChoiceShape Choice = new(GivenUnits.Names);

    public override bool TryRead(Node node, string key, Fields fields, out Dictionary<string, string> value) =>
        base.TryRead(node is Scalar ? MapNode.Of(UnitRequest.AllPower, node) : node, key, fields, out value);

    public override JsonObject SchemaIn(Definitions definitions)
    {
        var byKey = Schemas.OfTypes("object");
        byKey["additionalProperties"] = Choice.SchemaIn(definitions);
        return Schemas.AnyOf(Choice.SchemaIn(definitions), byKey);
    }

    protected override string ValueOf(Node node, string key, Fields fields) =>
        Choice.TryRead(node, key, fields, out string? unit) ? unit : "";
}

/// <summary>The name or the number of a code page.</summary>
internal sealed class EncodingShape : Shape<Encoding>
{
    public override bool TryRead(Node node, string key, Fields fields, [MaybeNullWhen(false)] out Encoding value)
    {
        value = node is Scalar name ? Encodings.Named(name.Text) : null;
        if (value is null)
            fields.Expected(key, node, "a code page, such as utf-8, windows-1250, shift_jis, gbk or euc-kr");
        return value is not null;
    }

    public override JsonObject SchemaIn(Definitions definitions) => Schemas.Text();
}
