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
                new ChoiceShape(Metric.EueMwh.Key, Metric.LoleH.Key, Metric.LoleD.Key, Metric.LossDays.Key)
            )
            {
                Description =
                    "The index that is held constant. loss_days counts days with any loss, and needs monte-carlo; "
                    + "lole_d counts only days with loss at the daily peak.",
                Default = "\"eue_mwh\"",
                Apply = (credit, key) => credit with { Metric = Metric.All.First(metric => metric.Key == key) },
            },
            new Key<CapacityCredit, string>("area", Shapes.Text)
            {
                Description = "The area that gets the trial load or capacity; by default all share it by their peaks.",
                Apply = (credit, area) => credit with { Area = area },
            },
        ];
}
