using GenBatch.Engine.Simulation;

namespace GenBatch.Engine;

/// <summary>
/// Finds a scenario's ELCC and EFC in rounds. The caller answers <see cref="Questions"/> in any way and gives the
/// answers to <see cref="Record"/>, until there are none. The questions depend only on the answers so far, so a
/// measurement that is run again retraces its steps.
/// </summary>
public sealed class CreditMeasurement
{
    // Figures that agree to this share differ only by rounding.
    private const double Rounding = 1e-11;

    // A small load, as a share of the peak, by which to see whether the base's risk moves at all.
    private const double ProbeShare = 0.001;

    // Under this share of the hours of loss, an area says more about its ties than about the scenario.
    private const double LeastShareOfLoss = 0.1;

    // How wide a method's bounds may be beside what is measured. It leaves the credit good to about this share.
    private const double WidestBounds = 0.01;

    private const int UsualTrials = 18;

    private readonly CapacityCredit credit;
    private readonly CreditSide scenario;
    private readonly CreditSide baseline;
    private readonly List<string> warnings = [];
    private readonly IEnumerator<Question[]> rounds;
    private Assessment[] answers = [];

    /// <summary>Starts a measurement.</summary>
    /// <param name="credit">What is held constant, and where the trial load goes.</param>
    /// <param name="scenario">The system to value, and a method with no stopping rule.</param>
    /// <param name="baseline">What to value it against, by the same method if that can take it.</param>
    public CreditMeasurement(CapacityCredit credit, Question scenario, Question baseline)
    {
        var trialLoad = new TrialLoad(credit.Area, baseline.System);
        this.credit = credit;
        this.scenario = new CreditSide(scenario.System, scenario.Method, credit.Metric, trialLoad);
        this.baseline = new CreditSide(baseline.System, baseline.Method, credit.Metric, trialLoad);
        rounds = Rounds().GetEnumerator();
        NextRound();
    }

    /// <summary>What must be answered next. It is empty once <see cref="Result"/> is final.</summary>
    public IReadOnlyList<Question> Questions { get; private set; } = [];

    /// <summary>About what share of their computations' estimated time the <see cref="Questions"/> will take.</summary>
    public double NextShareOfTime { get; private set; } = 1;

    /// <summary>What has been found.</summary>
    public Credit Result =>
        new()
        {
            ElccMw = scenario.Search?.LoadMw,
            ElccMwSe = scenario.ErrorMw,
            // Subtracting from zero never gives a negative zero.
            EfcMw = 0 - baseline.Search?.LoadMw,
            EfcMwSe = baseline.ErrorMw,
            NameplateChangeMw = Nameplates.ChangeMw(scenario.System, baseline.System),
            Warnings = warnings,
        };

    private string Place => credit.Area.Length > 0 ? $" in area \"{credit.Area}\"" : "";

    /// <summary>About how long a measurement takes, in computations of the scenario at one load.</summary>
    public static double ComputationsFor(Question scenario) =>
        Replays.AreOpenTo(scenario) ? 2 + (UsualTrials - 2) * Replays.ShareOfTime : UsualTrials;

    /// <summary>Takes an answer for each of <see cref="Questions"/>, in their order.</summary>
    public void Record(IReadOnlyList<Assessment> answers)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(answers.Count, Questions.Count);
        this.answers = [.. answers];
        NextRound();
    }

    private static bool IsLevel(double one, double other) => Math.Abs(one - other) <= Rounding * Math.Max(one, other);

    private void NextRound() => Questions = rounds.MoveNext() ? rounds.Current : [];

    // After each yield, the answers to what it yielded are in the field of that name.
    private IEnumerable<Question[]> Rounds()
    {
        if (CapacityCredit.WhyNotComparable(scenario.System, baseline.System) is { } reason)
        {
            warnings.Add($"There is no capacity credit, since {reason}.");
            yield break;
        }
        scenario.ChooseCeiling(baseline);
        baseline.ChooseCeiling(scenario);
        var capped = Array.FindAll([scenario, baseline], side => side.CeilingMw is not null);
        if (capped.Length > 0)
        {
            yield return [.. capped.Select(side => side.With(side.CeilingMw ?? 0))];
            foreach (var (side, answer) in capped.Zip(answers))
                side.CeilingMetric = side.MetricOf(answer);
            NextShareOfTime = Replays.ShareOfTime;
        }
        yield return [scenario.With(0), baseline.With(0)];
        scenario.Start = answers[0];
        baseline.Start = answers[1];
        if (!HasRiskToMeasure())
            yield break;

        // In one area, load always raises unserved energy.
        if (baseline.System.HasAreas() || credit.Metric != Metric.EueMwh)
        {
            double probeMw = Math.Max(0.01, ProbeShare * baseline.Start.Indices.PeakMw);
            yield return [baseline.With(probeMw)];
            if (!RespondsToLoad(answers[0], probeMw))
                yield break;
        }

        StartSearches();
        for (var open = OpenSides(); open.Length > 0; open = OpenSides())
        {
            yield return [.. open.Select(side => side.With(side.Search?.NextLoadMw ?? 0))];
            foreach (var (side, answer) in open.Zip(answers))
                side.Search?.Record(side.MetricOf(answer));
        }
        ExplainIfUnbounded("ELCC", scenario, baseline);
        ExplainIfUnbounded("EFC", baseline, scenario);

        // Risk changes by a factor of e over about the mean shortfall, so its slope is steady over a fifth of that.
        double stepMw = Math.Max(0.02, 0.2 * baseline.Start.Indices.LoadPerEventMw ?? 0);
        Question[] ofElcc = scenario.ErrorQuestions(baseline, stepMw);
        Question[] ofEfc = baseline.ErrorQuestions(scenario, stepMw);
        bool isSimulated = scenario.Method.IsSequential || baseline.Method.IsSequential;
        if (!isSimulated || ofElcc.Length + ofEfc.Length == 0)
            yield break;
        yield return [.. ofElcc, .. ofEfc];
        scenario.RecordError(baseline, stepMw, answers.AsSpan(..ofElcc.Length));
        baseline.RecordError(scenario, stepMw, answers.AsSpan(ofElcc.Length..));
    }

    private CreditSide[] OpenSides() =>
        Array.FindAll([scenario, baseline], side => side.Search?.NextLoadMw is not null);

    private bool HasRiskToMeasure()
    {
        double change = Math.Abs(scenario.StartMetric - baseline.StartMetric);
        double measured = Math.Min(change, Math.Min(scenario.StartMetric, baseline.StartMetric));
        double uncertainty = scenario.Uncertainty + baseline.Uncertainty;
        if (uncertainty > WidestBounds * measured + 1e-9 * baseline.StartMetric)
        {
            warnings.Add(
                $"The search missed states that could matter, and its bounds on {credit.Metric} are too far apart "
                    + "to give a capacity credit. Use method: convolution, or search more states."
            );
            return false;
        }
        if (baseline.StartMetric <= 0)
        {
            warnings.Add(
                $"The base has no risk ({credit.Metric} is 0), so there is nothing to measure capacity credit against."
            );
            return false;
        }
        return true;
    }

    /// <summary>Load that the base could take at no risk would be counted to the scenario's credit.</summary>
    private bool RespondsToLoad(Assessment probe, double probeMw)
    {
        var start = baseline.Start.Indices;
        if (IsLevel(probe.Indices.EueMwh, start.EueMwh))
        {
            warnings.Add(
                $"Load or capacity{Place} does not move {credit.Metric}: the ties keep it from where load is lost. "
                    + "So it cannot measure capacity credit. Name the area that is short, or leave area out."
            );
            return false;
        }

        // Each MW adds a MWh for every hour of loss that it bears on.
        double hoursAffected = (probe.Indices.EueMwh - start.EueMwh) / probeMw;
        if (credit.Area.Length > 0 && hoursAffected < LeastShareOfLoss * start.LoleH)
        {
            warnings.Add(
                $"Load or capacity{Place} bears on under {LeastShareOfLoss:0%} of the hours of loss, so credit "
                    + "measured there can far exceed the MW added. Name the area that is short, or leave area out."
            );
        }

        if (!IsLevel(baseline.MetricOf(probe), baseline.StartMetric))
            return true;
        if (IsLevel(scenario.StartMetric, baseline.StartMetric))
        {
            warnings.Add(
                $"{credit.Metric} moves in steps, and neither the scenario nor a little load{Place} moves it. "
                    + "So it cannot measure capacity credit. Use metric: eue_mwh."
            );
            return false;
        }
        warnings.Add(
            $"{credit.Metric} moves in steps, and the base can take some load before it moves. "
                + "ELCC and EFC include that slack. Use metric: eue_mwh."
        );
        return true;
    }

    private void StartSearches()
    {
        double peakMw = Math.Max(scenario.Start.Indices.PeakMw, baseline.Start.Indices.PeakMw);
        double sizeMw = peakMw + Math.Max(scenario.System.MostSupplyMw(), baseline.System.MostSupplyMw());
        scenario.StartSearch(baseline, sizeMw);

        // The capacity that removes the last loss seen would only grow with the years simulated.
        if (scenario.StartMetric <= 0 && scenario.Method.IsSequential && Component.CanAnyFail(scenario.System))
            warnings.Add($"The scenario's {credit.Metric} is 0 in the years simulated, so its EFC is unknown.");
        else
            baseline.StartSearch(scenario, sizeMw);
    }

    private void ExplainIfUnbounded(string figure, CreditSide side, CreditSide other)
    {
        if (side.Search is not { LoadMw: null })
            return;
        if (side.StartMetric > other.StartMetric)
        {
            string whose = side == baseline ? "the base down to the scenario's" : "the scenario down to the base's";
            warnings.Add($"No firm capacity{Place} can bring {whose} {credit.Metric}, so there is no {figure}.");
            return;
        }
        warnings.Add(
            $"No load{Place} can raise {credit.Metric} far enough, so {figure} is unbounded. Use metric: eue_mwh."
        );
    }
}
