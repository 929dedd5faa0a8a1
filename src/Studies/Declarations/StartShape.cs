using System.Text.Json.Nodes;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>A date, or a date and a time.</summary>
internal sealed class StartShape : Shape<DateTime>
{
    public override bool TryRead(Node node, string key, Fields fields, out DateTime value)
    {
        var start = StartText.Parse((node as Scalar)?.Text);
        if (start is null)
            fields.Expected(key, node, "a date such as 2025-07-01, or a date and time such as 2025-07-01 06:00");
        value = start ?? default;
        return start is not null;
    }

    public override JsonObject SchemaIn(Definitions definitions)
    {
        var schema = Schemas.OfTypes("string");
        schema["pattern"] = "^[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:00)?)?$";
        return schema;
    }
}
