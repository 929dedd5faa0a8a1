using System.Text.Json.Nodes;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>Headings, each with what a row must have there to be kept: values, a range, or not one of those.</summary>
internal sealed class FilterShape : PairsShape<CellCondition>
{
    private const string Not = "not";
    private const string From = "from";
    private const string To = "to";

    public override JsonObject SchemaIn(Definitions definitions)
    {
        var schema = Schemas.OfTypes("object");
        schema["additionalProperties"] = ConditionSchema(excluded: ConditionSchema(excluded: null));
        return schema;
    }

    protected override CellCondition ValueOf(Node node, string key, Fields fields) =>
        ConditionOf(node, key, fields, [Not, From, To]);

    private static CellCondition ConditionOf(Node node, string key, Fields fields, string[] allowed)
    {
        if (node is not MapNode map)
            return new CellCondition { Values = TextShape.TextsOf(node, key, fields) };
        if (map.Entries.Length == 0 || map.Without(allowed).Entries.Length > 0)
            fields.Fail(key, map.Location, $"{key} takes a value, a list, or a map of {string.Join(", ", allowed)}.");

        // An empty value under `not` leaves out the rows whose cell is empty.
        var excluded = Array.Find(map.Entries, entry => entry.Key == Not).Value;
        var condition = new CellCondition
        {
            From = map[From] is { } from ? NumberShape.NumberOf(from, key, fields) : null,
            To = map[To] is { } to ? NumberShape.NumberOf(to, key, fields) : null,
            Not = excluded is null ? null : ConditionOf(excluded, key, fields, [From, To]),
        };
        if (condition.From > condition.To)
            fields.Fail(key, map.Location, $"{key} runs from {condition.From} to {condition.To}, which is backwards.");
        return condition;
    }

    private static JsonObject ConditionSchema(JsonObject? excluded)
    {
        var parts = new JsonObject { [From] = AnyNumber(), [To] = AnyNumber() };
        if (excluded is not null)
            parts[Not] = excluded;
        var condition = Schemas.AnyOf(Schemas.Text(), Schemas.ListOf(Schemas.Text()), Schemas.MapOf(parts));

        // An empty value stands for an empty cell.
        Schemas.AllowNull(condition);
        return condition;
    }

    private static JsonObject AnyNumber() => Schemas.Number("number", double.NegativeInfinity, double.PositiveInfinity);
}
