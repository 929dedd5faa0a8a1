using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Studies;

namespace GenBatch.Scheduler.Execution;

/// <summary>Runs <c>search: best</c> for one scenario and sweep point. Portfolios become cases; bounds are only stored questions.</summary>
internal sealed class SearchRunner(
    StudyPoint point,
    Expansion expansion,
    CaseRunner cases,
    Evaluator evaluator,
    CampaignNotes notes
)
{
    private readonly QuestionHasher hasher = new();
    private readonly Dictionary<long, Indices?> evaluated = [];

    public async Task RunAsync(CancellationToken cancellation)
    {
        var best = await PortfolioSearch.RunAsync(expansion, point.System, point.Method, trials =>
            AssessAsync(trials, cancellation)
        );
        if (expansion.WhyNotMonotonic(point.System, point.Method) is { } reason)
        {
            notes.Add(
                point.FirstCase + expansion.NumberOf(best ?? expansion.Largest),
                "This is the best found, not a proven optimum. The search assumes that adding a machine never hurts, "
                    + $"but here {reason}. Use search: all to be sure."
            );
        }
    }

    private async Task<IReadOnlyList<Indices?>> AssessAsync(IReadOnlyList<Trial> trials, CancellationToken cancellation)
    {
        PlannedCase[] fresh =
        [
            .. trials
                .Where(trial => trial.FirmMw is null && evaluated.TryAdd(expansion.NumberOf(trial.Portfolio), null))
                .Select(trial => new PlannedCase(point, trial.Portfolio, hasher)),
        ];
        Inquiry[] bounds =
        [
            .. trials
                .Where(trial => trial.FirmMw is not null)
                .Select(trial => new Inquiry(
                    new Question(point.SystemWith(trial.Portfolio).WithConstantLoad(-trial.FirmMw ?? 0), point.Method),
                    hasher
                )),
        ];
        var answers = await Task.WhenAll(
            fresh.Length == 0 ? Task.FromResult<StoredTask[]>([]) : cases.RunAsync(fresh, cancellation),
            evaluator.AnswerAsync(bounds, point.FirstCase, cancellation)
        );
        foreach (var (planned, answer) in fresh.Zip(answers[0]))
            evaluated[planned.Number - point.FirstCase] = answer.Outcome?.Judged;
        int nextBound = 0;
        return
        [
            .. trials.Select(trial =>
                trial.FirmMw is null
                    ? evaluated[expansion.NumberOf(trial.Portfolio)]
                    : answers[1][nextBound++].Outcome?.Judged
            ),
        ];
    }
}
