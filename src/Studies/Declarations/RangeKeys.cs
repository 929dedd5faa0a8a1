using System.Globalization;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>Evenly spaced values of a sweep. They are decimal, so that ten steps of 0.1 end exactly on 1.</summary>
internal sealed record SweptRange(decimal From, decimal To, decimal Step);

/// <summary>The keys of a range in a sweep.</summary>
internal static class RangeKeys
{
    private const double Farthest = 1e15;

    public static readonly ModelSection<SweptRange> Section = new("Range", new SweptRange(0, 0, 0), Keys(new()));

    private static Key[] Keys(BoundedShape number) =>
        [
            new Key<SweptRange, double>("from", number)
            {
                Description = "The first value.",
                IsRequired = true,
                Apply = (range, from) => range with { From = Exact(from) },
            },
            new Key<SweptRange, double>("to", number)
            {
                Description = "The last value, which is included.",
                IsRequired = true,
                Apply = (range, to) => range with { To = Exact(to) },
            },
            new Key<SweptRange, double>("step", number)
            {
                Description = "The distance between one value and the next.",
                IsRequired = true,
                Apply = (range, step) => range with { Step = Exact(step) },
            },
        ];

    /// <summary>A cast would round to 15 digits, so the number goes through its shortest exact text.</summary>
    private static decimal Exact(double number)
    {
        string digits = number.ToString(CultureInfo.InvariantCulture);
        return decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    /// <summary>A number that is small enough to be worked with in decimal.</summary>
    private sealed class BoundedShape() : NumberShape(-Farthest, Farthest)
    {
        public override bool TryRead(Node node, string key, Fields fields, out double value)
        {
            if (!base.TryRead(node, key, fields, out value))
                return false;
            if (Math.Abs(value) <= Farthest)
                return true;
            fields.Fail(key, $"{key} is {value}; a range reaches at most 1e15.");
            return false;
        }
    }
}
