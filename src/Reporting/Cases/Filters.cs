using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Store.Reading;

namespace GenBatch.Reporting.Cases;

/// <summary>The kinds of case that a report looks for.</summary>
internal static class Filters
{
    public static CaseFilter Computed => With(Figure.LoleH);

    public static CaseFilter Failed => CaseFilter.HasValue(new CaseField(CaseKey.Error));

    public static CaseFilter Base =>
        CaseFilter.Compare(new CaseField(CaseKey.Scenario), Relation.Equal, CaseRow.BaseScenario);

    public static CaseFilter Best => CaseFilter.IsTrue(new CaseField(CaseKey.Best));

    public static CaseFilter MeetsTarget => CaseFilter.IsTrue(new CaseField(CaseKey.MeetsTarget));

    public static CaseFilter Judged => CaseFilter.HasValue(new CaseField(CaseKey.MeetsTarget));

    public static CaseFilter Approximate => CaseFilter.HasValue(new CaseField(CaseKey.Approximate));

    public static CaseFilter NotApproximate => CaseFilter.Not(Approximate);

    public static CaseFilter WithLoss => CaseFilter.Compare(CaseField.Of(Figure.EueMwh), Relation.Greater, 0.0);

    public static CaseFilter WithoutLoss => CaseFilter.Not(WithLoss);

    /// <summary>Searches whose bounds on LOLE have not met.</summary>
    public static CaseFilter WithOpenBounds =>
        CaseFilter.Compare(CaseField.Of(Figure.LoleHUpper), Relation.Greater, CaseField.Of(Figure.LoleH));

    public static CaseFilter With(Figure figure) => CaseFilter.HasValue(CaseField.Of(figure));

    public static CaseFilter ComputedBy(MethodFamily family) =>
        Computed.And(CaseFilter.In(new CaseField(CaseKey.Method), MethodFamilies.MethodsIn(family)));

    public static CaseFilter Timed(string timing) =>
        CaseFilter.Compare(new CaseField(CaseKey.Timing), Relation.Equal, timing);

    public static CaseFilter Numbered(long number) =>
        CaseFilter.Compare(new CaseField(CaseKey.Case), Relation.Equal, number);
}
