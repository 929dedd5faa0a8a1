using System.Text.Json.Nodes;
using GenBatch.Engine;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// The keys that give a series by a rule: by month, by hour, or as a curve of the weather. Unlike the
/// <see cref="SourceKeys"/>, they stay in the study as they are written.
/// </summary>
internal static class FormulaKeys
{
    public static readonly Key<Varying, string> Of = new("of", Shapes.Text)
    {
        Description = "The name of the weather series that points are a curve of.",
        CallsForSteps = _ => true,
        Apply = (formula, weather) => formula with { Of = weather },
    };

    public static readonly Key<Varying, CurvePoint[]> Points = new("points", new PointsShape())
    {
        Description = "A curve as [[x, y], ...] by rising x. It is straight between points, and level beyond the ends.",
        Apply = (formula, points) => formula with { Points = points },
    };

    /// <summary>Each of these is a form of its own, of which a series has just one.</summary>
    public static readonly Key<Varying>[] OfForms =
    [
        new Key<Varying, double[]>("by_month", new CycleShape(12, "January"))
        {
            Description = "Twelve numbers, from January, by the load's calendar.",
            CallsForSteps = _ => true,
            Apply = (formula, values) => formula with { ByMonth = values },
        },
        new Key<Varying, double[]>("by_hour", new CycleShape(24, "midnight"))
        {
            Description = "Twenty-four numbers, from midnight, by the clock of the load's first step all year.",
            CallsForSteps = _ => true,
            Apply = (formula, values) => formula with { ByHour = values },
        },
        Of,
    ];

    public static readonly Key<Varying>[] All = [.. OfForms, Points];

    public static bool AreIn(MapNode map) => Array.Exists(All, key => map.Has(key.Name));

    /// <summary>Reads a map that has some of these keys.</summary>
    /// <returns>Null, with the reasons reported, if they are unsound.</returns>
    public static Varying? Read(Fields fields, SeriesUse use)
    {
        var map = fields.Map;
        var formula = fields.ReadInto(new Varying(), All);
        string[] forms = Array.FindAll(Key.NamesOf(OfForms), map.Has);
        string first = forms.FirstOrDefault(Points.Name);
        if (map.Has(SourceKeys.File.Name))
            fields.Fail(first, $"{first} cannot stand beside a file or a list of values.");
        else if (forms.Length > 1)
            fields.Fail(forms[1], $"give only one of {string.Join(" and ", forms)}.");
        else if (map.Has(Of.Name) && !map.Has(Points.Name))
            fields.Fail(Of.Name, "of needs the points of a curve beside it, as in points: [[-20, 5], [0, 1]].");
        else if (map.Has(Points.Name) && !map.Has(Of.Name))
            fields.Fail(Points.Name, "points needs of beside it, which names the weather that they are a curve of.");

        foreach (var key in OfForms)
            RefusePercentSigns(ListNode.ItemsOf(map[key.Name]), key.Name, use, fields);
        var heights = ListNode.ItemsOf(map[Points.Name]).SelectMany(point => ListNode.ItemsOf(point).Skip(1));
        RefusePercentSigns(heights, Points.Name, use, fields);
        return fields.IsSound ? formula : null;
    }

    /// <summary>The shapes take a percent sign, since only the key that has the series knows if it may.</summary>
    public static void RefusePercentSigns(IEnumerable<Node> numbers, string key, SeriesUse use, Fields fields)
    {
        if (!use.TakesPercentSign && numbers.FirstOrDefault(node => node is Scalar { Text: [.., '%'] }) is { } found)
            fields.Expected(key, found, "numbers with no percent sign here");
    }

    /// <summary>One number for each month or hour.</summary>
    private sealed class CycleShape(int length, string first) : Shape<double[]>
    {
        public override bool TryRead(Node node, string key, Fields fields, out double[] value)
        {
            NumbersShape.AnyOrPercent.TryRead(node, key, fields, out value);
            if (node is ListNode && value.Length != length)
                fields.Fail(key, $"{key} has {value.Length} numbers; it needs {length}, from {first}.");
            return value.Length == length;
        }

        public override JsonObject SchemaIn(Definitions definitions) =>
            Schemas.OfLength(NumbersShape.AnyOrPercent.SchemaIn(definitions), length);
    }

    private sealed class PointsShape : Shape<CurvePoint[]>
    {
        public override bool TryRead(Node node, string key, Fields fields, out CurvePoint[] value)
        {
            var points = new List<CurvePoint>();
            foreach (var item in fields.ItemsOf(key, node))
            {
                if (item is not ListNode { Items.Count: 2 })
                {
                    fields.Fail(key, item.Location, $"each of {key} must be a pair [x, y], as in [[-20, 5], [0, 1]].");
                    break;
                }
                NumbersShape.AnyOrPercent.TryRead(item, key, fields, out double[] pair);
                if (points is [.., var last] && pair[0] <= last.X && fields.IsSound)
                {
                    string fault = $"point {points.Count + 1} is at {pair[0]}, after one at {last.X}";
                    fields.Fail(
                        key,
                        item.Location,
                        $"{key} are out of order: {fault}. List them by rising x, each x once."
                    );
                }
                points.Add(new CurvePoint(pair[0], pair[1]));
            }
            if (node is ListNode { Items.Count: 0 })
                fields.Fail(key, $"{key} is empty; a curve needs at least one point [x, y].");
            value = [.. points];
            return true;
        }

        public override JsonObject SchemaIn(Definitions definitions) =>
            Schemas.ListOf(Schemas.OfLength(NumbersShape.AnyOrPercent.SchemaIn(definitions), 2));
    }
}
