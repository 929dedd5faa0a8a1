using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of a line between two areas.</summary>
internal static class TieKeys
{
    public static readonly ModelSection<Tie> Section = new("Tie", new Tie("", "", "", 0), Keys())
    {
        Rules = Validation.Check,
        AsCandidate = (tie, max) => new TieCandidate(tie, max),
    };

    private static Key[] Keys() =>
        [
            new Key<Tie, string>("name", Shapes.Text)
            {
                Description = "The tie's own name, by which paths and scenarios pick it.",
                IsRequired = true,
                Apply = (tie, name) => tie with { Name = name },
            },
            new Key<Tie, string>("from", Shapes.Text)
            {
                Description = "The area at one end.",
                IsRequired = true,
                Apply = (tie, area) => tie with { From = area },
            },
            new Key<Tie, string>("to", Shapes.Text)
            {
                Description = "The area at the other end.",
                IsRequired = true,
                Apply = (tie, area) => tie with { To = area },
            },
            new Key<Tie, Quantity>("mw", VaryingShape.Megawatts)
            {
                Description = "The most that can flow from the first area to the second: a number or a series.",
                IsRequired = true,
                Apply = (tie, mw) => tie with { Mw = mw.Highest, VaryingMw = mw.Varying },
            },
            new Key<Tie, Quantity>("reverse_mw", VaryingShape.Megawatts)
            {
                Description = "The most that can flow the other way: a number or a series; by default mw.",
                Apply = (tie, mw) => tie with { ReverseMw = mw.Plain, VaryingReverseMw = mw.Varying },
            },
            .. OutageKeys.Of<Tie>(
                tie => new Outages(tie.For, tie.MttfH, tie.MttrH, tie.VaryingOutages),
                (tie, outages) =>
                    tie with
                    {
                        For = outages.For,
                        MttfH = outages.MttfH,
                        MttrH = outages.MttrH,
                        VaryingOutages = outages.Varying,
                    }
            ),
            new Key<Tie, List<int>>("out_weeks", Shapes.Weeks)
            {
                Description = "Weeks of planned outage, from 1: a list, or text like 10-15, 40.",
                CallsForSteps = weeks => weeks.AsItems().Count > 0,
                Apply = (tie, weeks) => tie with { OutWeeks = weeks },
            },
        ];
}
