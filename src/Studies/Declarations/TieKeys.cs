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
        AdviceOnKey = OutageAdvice.On,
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
            new Key<Tie, double>("mw", Shapes.Megawatts)
            {
                Description = "The most that can flow from the first area to the second.",
                IsRequired = true,
                Apply = (tie, mw) => tie with { Mw = mw },
            },
            new Key<Tie, double>("reverse_mw", Shapes.Megawatts)
            {
                Description = "The most that can flow the other way; by default mw.",
                Apply = (tie, mw) => tie with { ReverseMw = mw },
            },
            new Key<Tie, double>("for", Shapes.Fraction)
            {
                Description = "The forced outage rate, as 0.01 or 1%. Needs mttr_h.",
                Default = "0",
                Apply = (tie, rate) => tie with { For = rate },
            },
            new Key<Tie, double>("mttr_h", Shapes.Hours)
            {
                Description = "The mean time to repair.",
                Apply = (tie, hours) => tie with { MttrH = hours },
            },
        ];
}
