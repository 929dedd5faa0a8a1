using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys that make a flexible load's debt differ from what it has lent.</summary>
internal static class DebtKeys
{
    public static Key[] All() =>
        [
            new Key<FlexibleLoad, Quantity>("interest_per_h", InterestShape())
            {
                Description =
                    "The share by which its debt grows for each hour, added between steps. "
                    + "At -1 the load is simply shed, and is never paid back. By default 0.",
                Apply = (load, interest) => load with { InterestPerH = interest.AsVarying },
            },
            new Key<FlexibleLoad, Quantity>("borrow_efficiency", VaryingShape.Fraction)
            {
                Description = "The MWh that it is owed for each MWh that it lends, as 0.9 or 90%; by default 1.",
                Apply = (load, efficiency) => load with { BorrowEfficiency = efficiency.AsVarying },
            },
            new Key<FlexibleLoad, Quantity>("payback_efficiency", VaryingShape.Fraction)
            {
                Description = "The MWh that must be paid back to clear each MWh of debt, as 0.9 or 90%; by default 1.",
                Apply = (load, efficiency) => load with { PaybackEfficiency = efficiency.AsVarying },
            },
            new Key<FlexibleLoad, double>("initial_debt", Shapes.Fraction)
            {
                Description = "The share of energy_mwh that it lent in the step before each simulated year.",
                Default = "0",
                Apply = (load, share) => load with { InitialDebt = share },
            },
            new Key<FlexibleLoad, string>("excess_debt", new ChoiceShape("owed", "unserved"))
            {
                Description = "What becomes of a debt that interest, or a fall in energy_mwh, takes above energy_mwh.",
                Default = "\"owed\"",
                Apply = (load, choice) =>
                    load with
                    {
                        ExcessDebt = choice == "unserved" ? ExcessDebtRule.Unserved : ExcessDebtRule.Owed,
                    },
            },
        ];

    /// <summary>A table of it is read as weather is, since it may be negative and has no unit.</summary>
    private static VaryingShape InterestShape() =>
        new(new NumberShape(-1, 1e6) { PercentSign = PercentSign.DividesByHundred }, SeriesMeasure.Weather);
}
