using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store.Schema;

namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Finds the ELCC and EFC of a batch of scenario cases. The searches advance together, so that a round's trials share jobs;
/// each trial is an ordinary stored question, so a restart only retraces them.
/// </summary>
internal sealed class CreditRunner(CapacityCredit credit, Evaluator evaluator, CampaignNotes notes)
{
    public async Task FillAsync(
        IReadOnlyList<PlannedCase> cases,
        StoredTask[] answers,
        CaseEntity[] rows,
        CancellationToken cancellation
    )
    {
        var hasher = new QuestionHasher();
        var sides = new List<Side>();
        for (int i = 0; i < cases.Count; i++)
        {
            if (cases[i].Point is not { Base: { } basePoint } point || answers[i].Outcome is not { } outcome)
                continue;
            // Both sides are measured by the scenario's method and over its years, unless the base cannot take that method.
            var (method, baseSystem) = (point.Method.FixedAt(outcome.Years), basePoint.SystemWith(cases[i].Portfolio));
            sides.Add(new Side(rows[i], cases[i].Own.Question.System, method));
            sides.Add(new Side(rows[i], baseSystem, method.Check(baseSystem).Count == 0 ? method : basePoint.Method));
        }

        var starts = await TryAsync(sides, _ => 0);
        for (int i = 0; i < sides.Count; i += 2)
        {
            if (starts[i] is { } own && starts[i + 1] is { } other)
                Start(sides[i], own, sides[i + 1], other);
        }
        while (sides.FindAll(side => side.Search?.NextLoadMw is not null) is { Count: > 0 } open)
        {
            foreach (var (side, indices) in open.Zip(await TryAsync(open, side => side.Search?.NextLoadMw ?? 0)))
            {
                side.Search = indices is null ? null : side.Search;
                side.Search?.Record(MetricOf(indices));
            }
        }
        for (int i = 0; i < sides.Count; i += 2)
        {
            var row = sides[i].Row;
            (row.ElccMw, row.EfcMw) = (sides[i].Search?.LoadMw, 0 - sides[i + 1].Search?.LoadMw);
            if (sides[i].Search is not null && row.Error is null && (row.ElccMw is null || row.EfcMw is null))
            {
                notes.Add(
                    row.Number,
                    $"{credit.Metric} is already as high as it can go, so capacity credit is unbounded. Use metric: eue_mwh."
                );
            }
        }

        async Task<Indices?[]> TryAsync(List<Side> open, Func<Side, double> loadMw)
        {
            Inquiry[] trials =
            [
                .. open.Select(side => new Inquiry(
                    new Question(side.System.WithConstantLoad(loadMw(side), credit.Area), side.Method),
                    hasher
                )),
            ];
            var results = await evaluator.AnswerAsync(trials, cases[0].Number, cancellation);
            foreach (var (side, result) in open.Zip(results).Where(pair => pair.Second.Error is not null))
                side.Row.Error ??= $"A trial for its capacity credit failed. {result.Error}";
            return [.. results.Select(result => result.Outcome?.Indices)];
        }
    }

    private double MetricOf(Indices? indices) => indices is null ? 0 : credit.Metric.Of(indices) ?? 0;

    private void Start(Side scenario, Indices own, Side baseline, Indices other)
    {
        if (MetricOf(other) <= 0)
        {
            notes.Add(
                scenario.Row.Number,
                $"The base has no risk ({credit.Metric} is 0), so there is nothing to measure capacity credit against."
            );
            return;
        }
        if (credit.Metric != Metric.EueMwh && Math.Abs(MetricOf(own) / MetricOf(other) - 1) < 1e-11)
        {
            notes.Add(
                scenario.Row.Number,
                $"{credit.Metric} is the same as the base's, so ELCC and EFC show only how far it stays level. Use metric: eue_mwh."
            );
        }
        double sizeMw =
            Math.Max(own.PeakMw, other.PeakMw)
            + Math.Max(scenario.System.MostSupplyMw(), baseline.System.MostSupplyMw());
        scenario.Search = new CreditSearch(MetricOf(own), MetricOf(other), sizeMw);
        baseline.Search = new CreditSearch(MetricOf(other), MetricOf(own), sizeMw);
    }

    /// <summary>The scenario or the base of one case, and the search for the load that brings it level with the other.</summary>
    private sealed record Side(CaseEntity Row, PowerSystem System, Method Method)
    {
        public CreditSearch? Search { get; set; }
    }
}
