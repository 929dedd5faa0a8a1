using GenBatch.Contracts.Hashing;
using GenBatch.Engine;
using GenBatch.Studies;

namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Runs <c>search: best</c> for one scenario and sweep point. Each portfolio that it tries becomes a case. The trials
/// that only bound the search are stored as questions, with no case.
/// </summary>
internal sealed class SearchRunner(
    StudyPoint point,
    Expansion expansion,
    CaseRunner cases,
    Evaluator evaluator,
    CampaignNotes notes,
    ProgressMeter meter
)
{
    private readonly QuestionHasher hasher = new();

    // By the portfolio's number. The value is null for one that failed or is not answered yet.
    private readonly Dictionary<long, Indices?> evaluated = [];
    private double reportedShare;

    public async Task RunAsync(CancellationToken cancellation)
    {
        var best = await PortfolioSearch.RunAsync(
            expansion,
            point.System,
            point.Method,
            trials => AssessAsync(trials, cancellation),
            Report
        );
        Report(share: 1);
        if (expansion.WhyNotMonotonic(point.System, point.Method) is { } reason)
        {
            notes.Add(
                point.FirstCase + expansion.NumberOf(best ?? expansion.Largest),
                "This is the best found, not a proven optimum. The search assumes that adding a machine never hurts, "
                    + $"but here {reason}. Use search: all to be sure."
            );
        }
    }

    private void Report(double share)
    {
        meter.Searched(share - reportedShare);
        reportedShare = share;
    }

    private async Task<IReadOnlyList<Indices?>> AssessAsync(IReadOnlyList<Trial> trials, CancellationToken cancellation)
    {
        List<PlannedCase> newCases = [];
        List<PlannedQuestion> bounds = [];
        foreach (var trial in trials)
        {
            if (trial.FirmMw is { } firmMw)
                bounds.Add(BoundOf(trial.Portfolio, firmMw));
            else if (evaluated.TryAdd(expansion.NumberOf(trial.Portfolio), null))
                newCases.Add(new PlannedCase(point, trial.Portfolio, hasher));
        }

        var runningCases = RunCasesAsync(newCases, cancellation);
        var answeringBounds = evaluator.AnswerAsync(bounds, point.FirstCase, cancellation);
        await Task.WhenAll(runningCases, answeringBounds);

        var boundAnswers = new Queue<Indices?>((await answeringBounds).Select(answer => answer.Outcome?.Judged));
        List<Indices?> results = [];
        foreach (var trial in trials)
        {
            if (trial.FirmMw is null)
                results.Add(evaluated[expansion.NumberOf(trial.Portfolio)]);
            else
                results.Add(boundAnswers.Dequeue());
        }
        return results;
    }

    private PlannedQuestion BoundOf(IReadOnlyList<int> portfolio, double firmMw)
    {
        var system = point.SystemWith(portfolio).WithConstantLoad(-firmMw);
        return new PlannedQuestion(new Question(system, point.Method), hasher);
    }

    private async Task RunCasesAsync(List<PlannedCase> newCases, CancellationToken cancellation)
    {
        if (newCases.Count == 0)
            return;
        var answers = await cases.RunAsync(newCases, cancellation);
        foreach (var (planned, answer) in newCases.Zip(answers))
            evaluated[planned.Number - point.FirstCase] = answer.Outcome?.Judged;
    }
}
