using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;
using GenBatch.Store.Schema;
using Microsoft.Data.Sqlite;

namespace GenBatch.Scheduler.Execution;

/// <summary>Takes a batch of cases from their questions to their stored rows.</summary>
/// <param name="credits">Null unless the study asks for capacity credit.</param>
internal sealed class CaseRunner(
    Database database,
    CaseStore store,
    Evaluator evaluator,
    CreditRunner? credits,
    BestPortfolios best,
    CampaignNotes notes,
    ProgressMeter meter
)
{
    private const int ForeignKeyFailed = 787;

    private readonly long lastEarlierOutcome = new OutcomeStore(database).LastId();

    /// <returns>Each case's answer.</returns>
    public async Task<StoredTask[]> RunAsync(IReadOnlyList<PlannedCase> cases, CancellationToken cancellation)
    {
        try
        {
            return await AnswerAndStoreAsync(cases, cancellation);
        }
        catch (SqliteException error) when (error.SqliteExtendedErrorCode == ForeignKeyFailed)
        {
            // The only campaign that held a reused outcome was deleted meanwhile, so that is computed after all.
            return await AnswerAndStoreAsync(cases, cancellation);
        }
    }

    private static CaseEntity RowOf(PlannedCase planned, StoredTask answer, StoredTask baseAnswer)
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
            Error = answer.Error,
        };
        // An outcome names its own method.
        if (outcome is null)
            row.Method = planned.Point.Method.Kind.Name;
        if (baseAnswer.Outcome is { Answer.IsApproximate: true })
            row.BaseApproximate = true;
        if (baseAnswer.Error is { } baseError)
            row.Error ??= $"Its base failed, so there is no difference from it. {baseError}";
        if (planned is { Expansion: { } expansion, Portfolio: { } portfolio })
        {
            row.Added = CountsByName(expansion, portfolio);
            row[Figure.AddedMw] = expansion.AddedMw(portfolio);
            row[Figure.Cost] = expansion.Cost(portfolio);
            row.Best = false;
            if (outcome is not null)
                row.MeetsTarget = expansion.IsMetBy(outcome.Judged);
        }
        return row;
    }

    private static string CountsByName(Expansion expansion, IReadOnlyList<int> portfolio) =>
        JsonText.Write(json =>
        {
            json.WriteStartObject();
            for (int i = 0; i < portfolio.Count; i++)
                json.WriteNumber(expansion.Candidates[i].Name, portfolio[i]);
            json.WriteEndObject();
        });

    private async Task<StoredTask[]> AnswerAndStoreAsync(
        IReadOnlyList<PlannedCase> cases,
        CancellationToken cancellation
    )
    {
        var ownQuestions = cases.Select(planned => planned.Own);
        var baseQuestions = cases.Select(planned => planned.Base).OfType<PlannedQuestion>();
        var all = await evaluator.AnswerAsync([.. ownQuestions, .. baseQuestions], cases[0].Number, cancellation);
        var answers = all[..cases.Count];
        var baseAnswers = new Queue<StoredTask>(all[cases.Count..]);

        var rows = new CaseEntity[cases.Count];
        for (int i = 0; i < rows.Length; i++)
        {
            var baseAnswer = cases[i].Base is null ? default : baseAnswers.Dequeue();
            rows[i] = RowOf(cases[i], answers[i], baseAnswer);
        }
        if (credits is not null)
            await credits.FillAsync(cases, answers, rows, cancellation);
        await database.Writes.RunAsync(() => store.Save(rows), cancellation);

        for (int i = 0; i < rows.Length; i++)
        {
            var outcome = answers[i].Outcome;
            foreach (string warning in outcome?.Answer.Warnings ?? [])
                notes.Add(cases[i].Number, warning);
            if (best.Consider(cases[i], outcome?.Judged))
                await best.MarkWinnerAsync(cases[i].Point.FirstCase, cancellation);
        }
        int reused = answers.Count(answer => answer.Outcome?.Id <= lastEarlierOutcome);
        meter.Stored(cases.Count, reused, failed: rows.Count(row => row.Error is not null));
        return answers;
    }
}
