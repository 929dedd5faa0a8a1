using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;
using GenBatch.Store.Schema;
using Microsoft.Data.Sqlite;

namespace GenBatch.Scheduler.Execution;

/// <summary>Takes a batch of cases from their questions to their stored rows.</summary>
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
        List<Inquiry> inquiries =
        [
            .. cases.Select(planned => planned.Own),
            .. cases.Select(planned => planned.Base).OfType<Inquiry>(),
        ];
        for (bool isRetry = false; ; isRetry = true)
        {
            var answers = await evaluator.AnswerAsync(inquiries, cases[0].Number, cancellation);
            var rows = new CaseEntity[cases.Count];
            for (int i = 0, nextBase = cases.Count; i < rows.Length; i++)
                rows[i] = RowOf(cases[i], answers[i], cases[i].Base is null ? null : answers[nextBase++]);
            if (credits is not null)
                await credits.FillAsync(cases, answers, rows, cancellation);
            try
            {
                store.Save(rows);
            }
            catch (SqliteException error) when (error.SqliteExtendedErrorCode == ForeignKeyFailed && !isRetry)
            {
                // The only campaign that held a reused outcome was deleted meanwhile.
                continue;
            }
            Count(cases, answers, rows);
            return answers[..cases.Count];
        }
    }

    private static CaseEntity RowOf(PlannedCase planned, StoredTask answer, StoredTask? baseAnswer)
    {
        var (own, other) = (answer.Outcome, baseAnswer?.Outcome);
        var row = new CaseEntity
        {
            Number = planned.Number,
            Scenario = planned.Point.Scenario,
            Parameters = planned.Point.Parameters,
            OutcomeId = own?.Id,
            Method = own is null ? planned.Point.Method.Kind.Name : null,
            DeltaLoleH = own?.Paired?.LoleH ?? own?.Indices.LoleH - other?.Indices.LoleH,
            DeltaEueMwh = own?.Paired?.EueMwh ?? own?.Indices.EueMwh - other?.Indices.EueMwh,
            Error = answer.Error
                ?? (
                    baseAnswer?.Error is { } error
                        ? $"Its base failed, so there is no difference from it. {error}"
                        : null
                ),
        };
        if (planned is { Expansion: { } expansion, Portfolio: { } portfolio })
        {
            (row.Added, row.AddedMw, row.Cost) = (
                Added(expansion, portfolio),
                expansion.AddedMw(portfolio),
                expansion.Cost(portfolio)
            );
            (row.MeetsTarget, row.Best) = (own is null ? null : expansion.IsMetBy(own.Judged), false);
        }
        return row;
    }

    private static string Added(Expansion expansion, IReadOnlyList<int> portfolio) =>
        JsonText.Write(json =>
        {
            json.WriteStartObject();
            for (int i = 0; i < portfolio.Count; i++)
                json.WriteNumber(expansion.Candidates[i].Name, portfolio[i]);
            json.WriteEndObject();
        });

    private void Count(IReadOnlyList<PlannedCase> cases, StoredTask[] answers, CaseEntity[] rows)
    {
        int reused = 0;
        for (int i = 0; i < cases.Count; i++)
        {
            reused += answers[i].Outcome?.Id <= lastEarlierOutcome ? 1 : 0;
            foreach (string warning in answers[i].Outcome?.Warnings ?? [])
                notes.Add(cases[i].Number, warning);
            best.Consider(cases[i], answers[i].Outcome?.Judged);
        }
        meter.Stored(cases.Count, reused, rows.Count(row => row.Error is not null));
    }
}
