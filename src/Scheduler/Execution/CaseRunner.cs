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

    private readonly CalibrationRunner calibrations = new(evaluator, notes);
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

    private async Task<StoredTask[]> AnswerAndStoreAsync(
        IReadOnlyList<PlannedCase> cases,
        CancellationToken cancellation
    )
    {
        cases = await calibrations.ApplyAsync(cases, measuresCredit: credits is not null, cancellation);
        var ownQuestions = cases.Select(planned => planned.Own);
        var baseQuestions = cases.Select(planned => planned.Base).OfType<PlannedQuestion>();
        var all = await evaluator.AnswerAsync([.. ownQuestions, .. baseQuestions], cases[0].Number, cancellation);
        var answers = all[..cases.Count];
        var baseAnswers = new Queue<StoredTask>(all[cases.Count..]);

        var rows = new CaseEntity[cases.Count];
        for (int i = 0; i < rows.Length; i++)
        {
            var baseAnswer = cases[i].Base is null ? default : baseAnswers.Dequeue();
            rows[i] = CaseRows.Of(cases[i], answers[i], baseAnswer);
        }
        if (credits is not null)
            await credits.FillAsync(cases, answers, rows, cancellation);
        await database.Writes.RunAsync(() => store.Save(rows), cancellation);

        for (int i = 0; i < rows.Length; i++)
        {
            var outcome = answers[i].Outcome;
            foreach (string warning in outcome?.Answer.Warnings ?? [])
                notes.Add(cases[i].Number, warning);
            if (best.Consider(cases[i], outcome))
                await best.MarkWinnerAsync(cases[i].Point.FirstCase, cancellation);
        }
        int reused = answers.Count(answer => answer.Outcome?.Id <= lastEarlierOutcome);
        meter.Stored(cases.Count, reused, failed: rows.Count(row => row.Error is not null));
        return answers;
    }
}
