using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of a line between two areas.</summary>
internal static class TieKeys
{
    public static readonly ModelSection<Tie> Section = new(
        "Tie",
        new Tie("", "", "", 0),
        [.. Keys(), .. YearKeys.OfService]
    )
    {
        Rules = Validation.Check,
        AsCandidate = (tie, max) => new TieCandidate(tie, max),
    };

    public static readonly TableSection Table = new("Tie table", Section) { Noun = "tie" };

    private static Key[] Keys() =>
        [
            new Key<Tie, string>("name", Shapes.Text)
            {
                Description = "The tie's own name, by which paths and scenarios pick it.",
                IsRequired = true,
                Apply = (tie, name) => tie with { Name = name },
                Headings = new("name tie tiename line linename link interconnector | uid id") { Role = FieldRole.Name },
            },
            new Key<Tie, string>("from", Shapes.Text)
            {
                Description = "The area at one end.",
                IsRequired = true,
                Apply = (tie, area) => tie with { From = area },
                Headings = new("from fromarea areafrom fromregion regionfrom fromzone zonefrom | bus0 source"),
            },
            new Key<Tie, string>("to", Shapes.Text)
            {
                Description = "The area at the other end.",
                IsRequired = true,
                Apply = (tie, area) => tie with { To = area },
                Headings = new("to toarea areato toregion regionto tozone zoneto | bus1 destination"),
            },
            new Key<Tie, Quantity>("mw", VaryingShape.Megawatts)
            {
                Description = "The most that can flow from the first area to the second: a number or a series.",
                IsRequired = true,
                Apply = (tie, mw) => tie with { Mw = mw.Highest, VaryingMw = mw.Varying },
                Headings = new("mw capacity forward forwardcapacity limit rating ntc transfercapacity pnom")
                {
                    Role = FieldRole.Capacity,
                },
            },
            new Key<Tie, Quantity>("reverse_mw", VaryingShape.Megawatts)
            {
                Description = "The most that can flow the other way: a number or a series; by default mw.",
                Apply = (tie, mw) => tie with { ReverseMw = mw.Plain, VaryingReverseMw = mw.Varying },
                Headings = new("reverse reversecapacity backward backwardcapacity reverselimit"),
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
                Headings = SharedHeadings.OutWeeks,
            },
        ];
}
