using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of <c>capacity_credit</c>.</summary>
internal static class CreditKeys
{
    public static readonly ModelSection<CapacityCredit> Section = new(
        "capacity_credit",
        new CapacityCredit(Metric.EueMwh),
        Keys()
    )
    {
        Shorthand = "metric",
    };

    private static Key[] Keys() =>
        [
            new Key<CapacityCredit, string>(
                "metric",
                new ChoiceShape(Metric.EueMwh.Key, Metric.LoleH.Key, Metric.LoleD.Key)
            )
            {
                Description = "The index that is held constant.",
                Default = "\"eue_mwh\"",
                Apply = (credit, key) => credit with { Metric = Metric.All.First(metric => metric.Key == key) },
            },
            new Key<CapacityCredit, string>("area", Shapes.Text)
            {
                Description = "Where the trial load or capacity goes, in a study with areas.",
                Apply = (credit, area) => credit with { Area = area },
            },
        ];
}
