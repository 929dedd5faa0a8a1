using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Hashing;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store.Schema;

namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Finds the ELCC and EFC of a batch of scenario cases. The searches advance together, so that a round's trials share
/// jobs. Each trial is an ordinary stored question, so a restart only retraces them.
/// </summary>
internal sealed class CreditRunner(CapacityCredit credit, Evaluator evaluator, CampaignNotes notes)
{
    private const string UseEnergy = "Use metric: eue_mwh.";

    /// <summary>Writes the credits into the rows of those cases that have a base and an answer.</summary>
    public async Task FillAsync(
        IReadOnlyList<PlannedCase> cases,
        StoredTask[] answers,
        CaseEntity[] rows,
        CancellationToken cancellation
    )
    {
        List<Pair> pairs = [];
        for (int i = 0; i < cases.Count; i++)
        {
            if (PairOf(cases[i], answers[i], rows[i]) is { } pair)
                pairs.Add(pair);
        }
        List<Side> sides = [.. pairs.SelectMany(pair => new[] { pair.Scenario, pair.Base })];
        var hasher = new QuestionHasher();
        long rank = cases[0].Number;

        await RunTrialsAsync(sides, hasher, rank, cancellation);
        pairs.ForEach(StartSearches);
        while (sides.Exists(side => side.IsSearching))
        {
            var searching = sides.FindAll(side => side.IsSearching);
            await RunTrialsAsync(searching, hasher, rank, cancellation);
            searching.ForEach(RecordTrial);
        }
        pairs.ForEach(WriteCredits);
    }

    private static Pair? PairOf(PlannedCase planned, StoredTask answer, CaseEntity row)
    {
        if (planned.Point.Base is not { } basePoint || answer.Outcome is not { } outcome)
            return null;
        // Both sides are measured by the scenario's method and over its years, unless the base cannot take that method.
        var method = planned.Point.Method.FixedAt(outcome.Years);
        var baseSystem = basePoint.SystemWith(planned.Portfolio);
        var baseMethod = method.Check(baseSystem).Count == 0 ? method : basePoint.Method;
        return new Pair(new Side(row, planned.Own.Question.System, method), new Side(row, baseSystem, baseMethod));
    }

    /// <summary>Assesses each side with the load that its search wants next, or with none before it starts.</summary>
    private async Task RunTrialsAsync(
        List<Side> sides,
        QuestionHasher hasher,
        long rank,
        CancellationToken cancellation
    )
    {
        var trials = sides.ConvertAll(side => new PlannedQuestion(NextTrialOf(side), hasher));
        var results = await evaluator.AnswerAsync(trials, rank, cancellation);
        foreach (var (side, result) in sides.Zip(results))
        {
            side.Latest = result.Outcome?.Indices;
            if (result.Error is not null)
                side.Row.Error ??= $"A trial for its capacity credit failed. {result.Error}";
        }
    }

    private Question NextTrialOf(Side side)
    {
        double loadMw = side.Search?.NextLoadMw ?? 0;
        return new Question(side.System.WithConstantLoad(loadMw, credit.Area), side.Method);
    }

    private void StartSearches(Pair pair)
    {
        if (pair.Scenario.Latest is not { } scenario || pair.Base.Latest is not { } baseline)
            return;
        double scenarioRisk = RiskOf(scenario);
        double baseRisk = RiskOf(baseline);
        if (baseRisk <= 0)
        {
            notes.Add(
                pair.Row.Number,
                $"The base has no risk ({credit.Metric} is 0), so there is nothing to measure capacity credit against."
            );
            return;
        }
        if (credit.Metric != Metric.EueMwh && Math.Abs(scenarioRisk / baseRisk - 1) < 1e-11)
        {
            notes.Add(
                pair.Row.Number,
                $"{credit.Metric} is the same as the base's, so ELCC and EFC show only how far it stays level. "
                    + UseEnergy
            );
        }

        double peakMw = Math.Max(scenario.PeakMw, baseline.PeakMw);
        double supplyMw = Math.Max(pair.Scenario.System.MostSupplyMw(), pair.Base.System.MostSupplyMw());
        pair.Scenario.Search = new CreditSearch(scenarioRisk, baseRisk, peakMw + supplyMw);
        pair.Base.Search = new CreditSearch(baseRisk, scenarioRisk, peakMw + supplyMw);
    }

    /// <summary>A trial that failed ends its search.</summary>
    private void RecordTrial(Side side)
    {
        if (side.Latest is { } indices)
            side.Search?.Record(RiskOf(indices));
        else
            side.Search = null;
    }

    private void WriteCredits(Pair pair)
    {
        var row = pair.Row;
        row[Figure.ElccMw] = pair.Scenario.Search?.LoadMw;
        // Firm capacity is load taken away. Subtracting from zero never gives a negative zero.
        row[Figure.EfcMw] = 0 - pair.Base.Search?.LoadMw;
        bool wasSearched = pair.Scenario.Search is not null && row.Error is null;
        if (wasSearched && (row[Figure.ElccMw] is null || row[Figure.EfcMw] is null))
        {
            notes.Add(
                row.Number,
                $"{credit.Metric} is already as high as it can go, so capacity credit is unbounded. {UseEnergy}"
            );
        }
    }

    private double RiskOf(Indices indices) => credit.Metric.Of(indices) ?? 0;

    /// <summary>The two systems whose risks one case compares.</summary>
    private sealed record Pair(Side Scenario, Side Base)
    {
        public CaseEntity Row => Scenario.Row;
    }

    /// <summary>The scenario or the base, and the search for the load that brings it level with the other.</summary>
    private sealed record Side(CaseEntity Row, PowerSystem System, Method Method)
    {
        public CreditSearch? Search { get; set; }

        /// <summary>The result of its latest trial, or null if that failed.</summary>
        public Indices? Latest { get; set; }

        public bool IsSearching => Search?.NextLoadMw is not null;
    }
}
