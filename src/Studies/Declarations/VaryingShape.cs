using System.Text.Json.Nodes;
using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>The value of a key that may be a series.</summary>
/// <param name="Highest">The number; or the series' highest value, for a model that must have a plain one.</param>
/// <param name="Varying">Null for a plain number.</param>
internal readonly record struct Quantity(double Highest, Varying? Varying)
{
    /// <summary>Null for a series.</summary>
    public double? Plain => Varying is null ? Highest : null;

    /// <summary>For a model that has no plain property.</summary>
    public Varying AsVarying => Varying ?? Highest;
}

/// <summary>A number, or in its place a series in any form. Giving a key this shape is all that it takes.</summary>
internal sealed class VaryingShape : Shape<Quantity>
{
    private static readonly Key[] OwnKeys =
    [
        new Key<Varying, double>("scale", Shapes.Scale)
        {
            Description = "Multiplies the series.",
            Default = "1",
            Apply = (quantity, scale) => quantity with { Scale = scale },
        },
    ];

    private readonly SeriesUse use;

    public VaryingShape(NumberShape number, SeriesMeasure measure)
    {
        Number = number;
        Unit = number.Unit;
        Cells = number.Cells;
        use = new SeriesUse(measure) { MayBeNumber = true, IsMostlyNumber = true };
    }

    public static VaryingShape Megawatts { get; } = new(Shapes.Megawatts, SeriesMeasure.Power);

    public static VaryingShape Energy { get; } = new(Shapes.Energy, SeriesMeasure.Energy);

    public static VaryingShape WeeklyEnergy { get; } = new(Shapes.WeeklyEnergy, SeriesMeasure.WeeklyEnergy);

    public static VaryingShape Hours { get; } = new(Shapes.Hours, SeriesMeasure.Hours);

    public static VaryingShape Fraction { get; } = new(Shapes.Fraction, SeriesMeasure.Fraction);

    /// <summary>What a plain number may be.</summary>
    public NumberShape Number { get; }

    public override bool IsNumber => true;

    public override SeriesSection<Varying> Section =>
        field ??= new("Series", new Varying(), OwnKeys)
        {
            ApplySeries = (quantity, series) => quantity with { Series = series },
            FromFormula = formula => formula,
            Use = use,
        };

    /// <summary>A number that multiplies another, and may be written as a percentage.</summary>
    public static VaryingShape Factor(double most) =>
        new(
            new NumberShape(0, most) { PercentSign = PercentSign.DividesByHundred, Cells = FieldKind.Factor },
            SeriesMeasure.Fraction
        );

    public override bool TryRead(Node node, string key, Fields fields, out Quantity value)
    {
        if (node is Scalar)
        {
            bool isNumber = Number.TryRead(node, key, fields, out double number);
            value = new Quantity(number, Varying: null);
            return isNumber;
        }
        if (!node.WasBound(out Varying? varying))
            varying = node.Remember(BindAfresh(node, key, fields));
        if (varying is null)
            fields.MarkFailed(key);
        value = new Quantity(varying?.Highest() ?? 0, varying);
        return varying is not null;
    }

    public override JsonObject SchemaIn(Definitions definitions)
    {
        var file = Schemas.OfTypes("string");
        file["pattern"] = @".\.[A-Za-z][^.]*$";
        var values = SourceKeys.Values.Shape.SchemaIn(definitions);
        return Schemas.AnyOf(Number.SchemaIn(definitions), file, values, definitions.Shared(Section));
    }

    private Varying? BindAfresh(Node node, string key, Fields owner) =>
        Section.Open(node, owner.Binder, called: owner.Opening() + key) is { } fields ? Section.Bind(fields) : null;
}
