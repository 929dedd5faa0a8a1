using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of a limit on all the ties between two areas.</summary>
internal static class InterfaceKeys
{
    public static readonly ModelSection<TieInterface> Section = new(
        "Interface",
        new("", "", "", 0),
        [.. Keys(), .. YearKeys.OfService]
    )
    {
        Rules = Validation.Check,
    };

    private static Key[] Keys() =>
        [
            new Key<TieInterface, string>("name", Shapes.Text)
            {
                Description = "The interface's own name, by which paths and scenarios pick it.",
                IsRequired = true,
                Apply = (limit, name) => limit with { Name = name },
            },
            new Key<TieInterface, string>("from", Shapes.Text)
            {
                Description = "The area on one side.",
                IsRequired = true,
                Apply = (limit, area) => limit with { From = area },
            },
            new Key<TieInterface, string>("to", Shapes.Text)
            {
                Description = "The area on the other side.",
                IsRequired = true,
                Apply = (limit, area) => limit with { To = area },
            },
            new Key<TieInterface, Quantity>("mw", VaryingShape.Megawatts)
            {
                Description = "The most that the ties carry from the first area to the second: a number or a series.",
                IsRequired = true,
                Apply = (limit, mw) => limit with { Mw = mw.Highest, VaryingMw = mw.Varying },
            },
            new Key<TieInterface, Quantity>("reverse_mw", VaryingShape.Megawatts)
            {
                Description = "The most that they carry the other way: a number or a series; by default mw.",
                Apply = (limit, mw) => limit with { ReverseMw = mw.Plain, VaryingReverseMw = mw.Varying },
            },
        ];
}
