using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Hashing;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store.Schema;

namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Finds the ELCC and EFC of a batch of scenario cases. The measurements advance together, so that a round's trials
/// share jobs. Each trial is an ordinary stored question, so a restart only retraces them.
/// </summary>
internal sealed class CreditRunner(CapacityCredit credit, Evaluator evaluator, CampaignNotes notes)
{
    /// <summary>Writes the credits into the rows of those cases that have a base and an answer.</summary>
    public async Task FillAsync(
        IReadOnlyList<PlannedCase> cases,
        StoredTask[] answers,
        CaseEntity[] rows,
        CancellationToken cancellation
    )
    {
        List<Valuation> valuations = [];
        for (int i = 0; i < cases.Count; i++)
        {
            if (MeasurementOf(cases[i], answers[i]) is { } measurement)
                valuations.Add(new Valuation(rows[i], measurement));
        }

        var hasher = new QuestionHasher();
        while (valuations.Exists(valuation => valuation.IsOpen))
        {
            var open = valuations.FindAll(valuation => valuation.IsOpen);
            PlannedQuestion[] trials = [.. open.SelectMany(valuation => valuation.NextTrials(hasher))];
            var results = new Queue<StoredTask>(await evaluator.AnswerAsync(trials, cases[0].Number, cancellation));
            open.ForEach(valuation => valuation.Take(results));
        }
        foreach (var valuation in valuations.Where(valuation => !valuation.HasFailed))
            Write(valuation.Row, valuation.Measurement.Result);
    }

    private CreditMeasurement? MeasurementOf(PlannedCase planned, StoredTask answer)
    {
        if (planned.CreditPoint.Base is not { } basePoint || answer.Outcome is not { } outcome)
            return null;
        // Both sides are measured by the scenario's method and over its years, unless the base cannot take that method.
        var method = planned.Point.Method.FixedAt(outcome.Years);
        var baseSystem = basePoint.SystemWith(planned.Portfolio);
        var baseMethod = method.Check(baseSystem).Count == 0 ? method : basePoint.Method;
        var scenario = new Question(planned.CreditPoint.SystemWith(planned.Portfolio), method);
        return new CreditMeasurement(credit, scenario, new Question(baseSystem, baseMethod));
    }

    private void Write(CaseEntity row, Credit found)
    {
        row[Figure.ElccMw] = found.ElccMw;
        row[Figure.ElccMwSe] = found.ElccMwSe;
        row[Figure.EfcMw] = found.EfcMw;
        row[Figure.EfcMwSe] = found.EfcMwSe;
        row[Figure.NameplateChangeMw] = found.NameplateChangeMw;
        row[Figure.ElccShare] = found.ElccMw / found.NameplateChangeMw;
        row[Figure.EfcShare] = found.EfcMw / found.NameplateChangeMw;
        foreach (string warning in found.Warnings)
            notes.Add(row.Number, warning);
    }

    /// <summary>One case, and the measurement of its credit.</summary>
    private sealed record Valuation(CaseEntity Row, CreditMeasurement Measurement)
    {
        public bool HasFailed { get; private set; }

        public bool IsOpen => !HasFailed && Measurement.Questions.Count > 0;

        public IEnumerable<PlannedQuestion> NextTrials(QuestionHasher hasher) =>
            Measurement.Questions.Select(trial => new PlannedQuestion(trial, hasher)
            {
                ShareOfTime = Measurement.NextShareOfTime,
            });

        /// <summary>Takes the results of its own questions from the front. One that failed ends it.</summary>
        public void Take(Queue<StoredTask> results)
        {
            List<Assessment> answers = [];
            for (int i = 0; i < Measurement.Questions.Count; i++)
            {
                var result = results.Dequeue();
                if (result.Outcome is { } outcome)
                    answers.Add(outcome.Answer);
                else
                    Row.Error ??= $"A trial for its capacity credit failed. {result.Error}";
            }
            HasFailed = answers.Count < Measurement.Questions.Count;
            if (!HasFailed)
                Measurement.Record(answers);
        }
    }
}
