using GenBatch.Contracts.Hashing;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Studies;

namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Finds the calibrated loads of a batch of cases. The searches advance together, so that a round's trials share jobs.
/// Each trial is an ordinary stored question, so a restart only retraces them.
/// </summary>
internal sealed class CalibrationRunner(Evaluator evaluator, CampaignNotes notes)
{
    /// <returns>The cases at their calibrated loads. One that has no such load stays at the load given.</returns>
    public async Task<IReadOnlyList<PlannedCase>> ApplyAsync(
        IReadOnlyList<PlannedCase> cases,
        bool measuresCredit,
        CancellationToken cancellation
    )
    {
        if (cases.All(planned => planned.Point.Calibration is null))
            return cases;
        var wanted = cases.SelectMany(planned => new[] { planned.Point.CalibratedBy, CreditBaseOf(planned.Point) });
        var searches = wanted
            .OfType<StudyPoint>()
            .DistinctBy(point => point.FirstCase)
            .ToDictionary(point => point.FirstCase, point => new Search(point));
        var hasher = new QuestionHasher();
        for (var open = OpenOf(searches.Values); open.Count > 0; open = OpenOf(open))
        {
            var trials = open.ConvertAll(search => search.NextTrial(hasher));
            var results = await evaluator.AnswerAsync(trials, cases[0].Number, cancellation);
            foreach (var (search, result) in open.Zip(results))
                search.Take(result);
        }
        return [.. cases.Select(AtItsLoad)];

        // Credit is measured at the base's standard, whatever load the scenario's own figures are for.
        StudyPoint? CreditBaseOf(StudyPoint point) => measuresCredit ? point.Base?.CalibratedBy : null;

        PlannedCase AtItsLoad(PlannedCase planned)
        {
            var point = planned.Point;
            if (point.CalibratedBy is not { } calibrated)
                return planned;
            var search = searches[calibrated.FirstCase];
            foreach (string warning in search.Result.Warnings)
                notes.Add(planned.Number, warning);
            var moved = point.AtLoadOf(calibrated, search.Result.ChangeMw);
            if (ReferenceEquals(calibrated, point))
                moved = moved with { Method = search.Result.Method };
            var forCredit = moved;
            if (CreditBaseOf(point) is { } basePoint)
                forCredit = point.AtLoadOf(basePoint, searches[basePoint.FirstCase].Result.ChangeMw);
            return new PlannedCase(moved, portfolio: null, hasher)
            {
                Calibrated = search.Result,
                CalibrationError = search.Error,
                CreditPoint = forCredit,
            };
        }
    }

    private static List<Search> OpenOf(IEnumerable<Search> searches) => [.. searches.Where(search => search.IsOpen)];

    /// <summary>The calibration of one point. A trial that fails ends it.</summary>
    private sealed class Search
    {
        private readonly CalibrationSearch? search;
        private readonly Method method;

        public Search(StudyPoint point)
        {
            method = point.Method;
            try
            {
                var question = new Question(point.System, method) { RiskMap = point.RiskMap };
                if (point.Calibration is { Calibration: var calibration })
                    search = new CalibrationSearch(calibration, question);
            }
            catch (AdequacyException refusal)
            {
                Error = $"Its load could not be calibrated. {refusal.Message}";
            }
        }

        public string? Error { get; private set; }

        public bool IsOpen => Error is null && search?.Next is not null;

        public CalibratedLoad Result =>
            Error is null && search is not null ? search.Result : new CalibratedLoad(method);

        public PlannedQuestion NextTrial(QuestionHasher hasher)
        {
            var question = search?.Next ?? throw new InvalidOperationException("The search has ended.");
            return new PlannedQuestion(question, hasher) { ShareOfTime = search.NextShareOfTime };
        }

        public void Take(StoredTask result)
        {
            if (result.Outcome is { } outcome)
                search?.Record(outcome.Answer);
            else
                Error = $"A trial for its calibrated load failed. {result.Error}";
        }
    }
}
