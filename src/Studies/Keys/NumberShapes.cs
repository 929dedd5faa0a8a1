using System.Globalization;
using System.Text.Json.Nodes;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>What a percent sign does to a number.</summary>
internal enum PercentSign
{
    Refused,

    /// <summary>The number is a fraction, so 4% is 0.04.</summary>
    DividesByHundred,

    /// <summary>The number is in percent already.</summary>
    Ignored,
}

/// <summary>
/// A number. Its range is for the schema: the engine's rules do the refusing, since they hold for every caller and can
/// weigh one key against another.
/// </summary>
internal class NumberShape(double least, double most) : Shape<double>
{
    public double Least { get; } = least;

    public double Most { get; } = most;

    public PercentSign PercentSign { get; init; }

    public override bool IsNumber => true;

    /// <returns>Null, with the reason reported, if the node is not a number.</returns>
    public static double? NumberOf(Node node, string key, Fields fields)
    {
        double? number = (node as Scalar)?.Number;
        if (number is null)
            fields.Expected(key, node, "a finite number, with a decimal point and no commas or unit");
        return number;
    }

    public override bool TryRead(Node node, string key, Fields fields, out double value)
    {
        double? number = WithPercentSign(node) ?? NumberOf(node, key, fields);
        value = number ?? 0;
        return number is not null;
    }

    public override JsonObject SchemaIn(Definitions definitions) =>
        Schemas.Number("number", Least, Most, takesPercentSign: PercentSign != PercentSign.Refused);

    private double? WithPercentSign(Node node)
    {
        if (PercentSign == PercentSign.Refused || node is not Scalar { Text: [.. var digits, '%'] })
            return null;

        // Dividing in decimal makes 7% the very same double as 0.07.
        if (!decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal percent))
            return null;
        return (double)(PercentSign == PercentSign.DividesByHundred ? percent / 100 : percent);
    }
}

/// <summary>A whole number. As with <see cref="NumberShape"/>, its range is for the schema.</summary>
internal sealed class WholeShape(int least, int most) : Shape<int>
{
    public int Least { get; } = least;

    public int Most { get; } = most;

    public override bool IsNumber => true;

    public override bool TryRead(Node node, string key, Fields fields, out int value)
    {
        value = 0;
        if (NumberShape.NumberOf(node, key, fields) is not { } number)
            return false;
        if (!double.IsInteger(number) || Math.Abs(number) > int.MaxValue)
        {
            fields.Expected(key, node, "a whole number, under two billion");
            return false;
        }
        value = (int)number;
        return true;
    }

    public override JsonObject SchemaIn(Definitions definitions) => Schemas.Number("integer", Least, Most);
}

/// <summary>A list of numbers. One that cannot be read counts as 0, so that the rest can be checked.</summary>
internal sealed class NumbersShape(double least, double most) : Shape<double[]>
{
    public static NumbersShape Any { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Any numbers, of which one with a percent sign is a fraction.</summary>
    public static NumbersShape AnyOrPercent { get; } =
        new(double.NegativeInfinity, double.PositiveInfinity) { PercentSign = PercentSign.DividesByHundred };

    public PercentSign PercentSign { get; init; }

    private NumberShape Item => field ??= new NumberShape(least, most) { PercentSign = PercentSign };

    public override bool TryRead(Node node, string key, Fields fields, out double[] value)
    {
        var items = fields.ItemsOf(key, node);
        value = new double[items.Count];
        for (int i = 0; i < value.Length; i++)
            Item.TryRead(items[i], key, fields, out value[i]);
        return true;
    }

    public override JsonObject SchemaIn(Definitions definitions) => Schemas.ListOf(Item.SchemaIn(definitions));
}

/// <summary>A list of rows of numbers.</summary>
internal sealed class MatrixShape(NumbersShape row) : Shape<List<double[]>>
{
    public override bool TryRead(Node node, string key, Fields fields, out List<double[]> value)
    {
        value = [];
        foreach (var item in fields.ItemsOf(key, node))
        {
            row.TryRead(item, key, fields, out double[] numbers);
            value.Add(numbers);
        }
        return true;
    }

    public override JsonObject SchemaIn(Definitions definitions) => Schemas.ListOf(row.SchemaIn(definitions));
}
