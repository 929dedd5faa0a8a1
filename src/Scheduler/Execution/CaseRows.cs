using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;
using GenBatch.Store.Schema;

namespace GenBatch.Scheduler.Execution;

/// <summary>Makes the row that is stored for a case, from its answer and that of its base.</summary>
internal static class CaseRows
{
    public static CaseEntity Of(PlannedCase planned, StoredTask answer, StoredTask baseAnswer)
    {
        var outcome = answer.Outcome;
        var paired = outcome?.Answer.Difference;
        var baseIndices = baseAnswer.Outcome?.Indices;
        var row = new CaseEntity
        {
            Number = planned.Number,
            Scenario = planned.Point.Scenario,
            Parameters = planned.Point.Parameters,
            OutcomeId = outcome?.Id,
            [Figure.DeltaLoleH] = paired?.LoleH ?? outcome?.Indices.LoleH - baseIndices?.LoleH,
            [Figure.DeltaEueMwh] = paired?.EueMwh ?? outcome?.Indices.EueMwh - baseIndices?.EueMwh,
            [Figure.CalibratedMw] = planned.Calibrated?.ChangeMw,
            [Figure.CalibratedMwSe] = planned.Calibrated?.ChangeMwSe,
            Error = answer.Error ?? planned.CalibrationError,
        };
        // An outcome names its own method.
        if (outcome is null)
            row.Method = planned.Point.Method.Kind.Name;
        else
            Judge(row, planned, outcome);
        if (baseAnswer.Outcome is { Answer.IsApproximate: true })
            row.BaseApproximate = true;
        if (baseAnswer.Error is { } baseError)
            row.Error ??= $"Its base failed, so there is no difference from it. {baseError}";
        if (planned is { Expansion: { } expansion, Portfolio: { } portfolio })
            AddPortfolio(row, expansion, portfolio, outcome?.Indices);
        return row;
    }

    private static void Judge(CaseEntity row, PlannedCase planned, Outcome outcome)
    {
        if (outcome.Indices.PeakMw is > 0 and var peakMw)
            row[Figure.ReserveMargin] = planned.Own.Question.System.NameplateMw() / peakMw - 1;
        if (planned.Point.Standard is not { } target)
            return;
        var judged = outcome.Judged;
        row.MeetsTarget = target.All(limit => limit.IsMetBy(judged));
    }

    private static void AddPortfolio(
        CaseEntity row,
        Expansion expansion,
        IReadOnlyList<int> portfolio,
        Indices? indices
    )
    {
        row.Added = CountsByName(expansion, portfolio);
        row[Figure.AddedMw] = expansion.AddedMw(portfolio);
        row[Figure.Cost] = expansion.Cost(portfolio);
        row.Best = false;
        if (indices is null)
            return;
        row[Figure.TotalCost] = expansion.TotalCost(portfolio, indices);
        row[Figure.TotalCostSe] = expansion.VollPerMwh * indices.Sampling?.EueMwhSe;
    }

    private static string CountsByName(Expansion expansion, IReadOnlyList<int> portfolio) =>
        JsonText.Write(json =>
        {
            json.WriteStartObject();
            for (int i = 0; i < portfolio.Count; i++)
                json.WriteNumber(expansion.Candidates[i].Name, portfolio[i]);
            json.WriteEndObject();
        });
}
