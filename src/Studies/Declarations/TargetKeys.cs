using System.Text.Json.Nodes;
using GenBatch.Engine;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of a target, wherever it stands: at the top, in an expansion or in a calibration.</summary>
internal static class TargetKeys
{
    public const string Name = "target";
    public const string EachArea = "each_area";
    public const string Areas = "areas";

    public static readonly MapShape<TargetLimit[]> Shape = new(Declare);

    private static readonly Key[] LimitKeys = [.. Metric.All.Select(LimitKey)];
    private static readonly ModelSection<TargetLimit[]> OfArea = new("Target of an area", [], LimitKeys);

    private static ModelSection<TargetLimit[]> Declare() =>
        new(
            "Target",
            [],
            [
                .. LimitKeys,
                new Key<TargetLimit[], TargetLimit[]>(Areas, new ByAreaShape())
                {
                    Description = "Limits for single areas, by name. They replace each_area's on the same index.",
                    IsAdjustedByMaps = true,
                    IsImplied = true,
                    Apply = (limits, more) => [.. limits, .. more],
                },
                // This comes after the single areas, which it must know.
                new Key<TargetLimit[], TargetLimit[]>(EachArea, new MapShape<TargetLimit[]>(() => OfArea))
                {
                    Description = "Limits that every area must meet by itself.",
                    IsAdjustedByMaps = true,
                    IsImplied = true,
                    Apply = (limits, more) => [.. limits, .. more.Select(limit => OnEachArea(limit, limits))],
                },
            ]
        );

    private static TargetLimit OnEachArea(TargetLimit limit, TargetLimit[] others)
    {
        var exempt = others.Where(other => other.Metric == limit.Metric).Select(other => other.Area).OfType<string>();
        return limit with { IsOnEachArea = true, ExemptAreas = [.. exempt] };
    }

    private static Key LimitKey(Metric metric) =>
        new Key<TargetLimit[], double>(metric.Key, new NumberShape(0, 1e15))
        {
            Description = $"The most that {metric.Key} may be: {MeaningOf(metric)}.",
            Apply = (limits, most) => [.. limits, new TargetLimit(metric, most)],
        };

    private static string MeaningOf(Metric metric) =>
        metric.Key switch
        {
            "lole_h" => "the expected hours of loss",
            "lole_d" => "the expected days with loss at the daily peak, whatever is lost at other hours",
            "loss_days" => "the expected days with any loss, as in one day in ten years. It needs monte-carlo",
            "eue_mwh" => "the expected unserved energy",
            "lolf" => "the expected number of entries into loss",
            "neue_ppm" => "the unserved energy in parts per million of the load's",
            "eue_cvar95_mwh" => "the mean unserved energy of the worst 5% of years. It needs monte-carlo",
            _ => throw new NotSupportedException($"{metric.Key} has no description."),
        };

    /// <summary>A map from the names of areas to their limits.</summary>
    private sealed class ByAreaShape : Shape<TargetLimit[]>
    {
        public override bool TryRead(Node node, string key, Fields fields, out TargetLimit[] value)
        {
            value = [];
            if (node is not MapNode map)
            {
                fields.Expected(key, node, "a map from names to limits, such as {north: {lole_h: 3}}");
                return false;
            }
            foreach (var entry in map.Entries.Where(entry => !entry.Value.IsNull))
            {
                var limits = OfArea.Bind(entry.Value, fields.Binder);
                if (limits is null)
                    fields.MarkFailed(key);
                value = [.. value, .. (limits ?? []).Select(limit => limit with { Area = entry.Key })];
            }
            return true;
        }

        public override JsonObject SchemaIn(Definitions definitions)
        {
            var schema = Schemas.OfTypes("object");
            schema["additionalProperties"] = OfArea.SchemaIn(definitions);
            return schema;
        }
    }
}
