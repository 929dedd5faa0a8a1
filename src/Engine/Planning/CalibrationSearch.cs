using GenBatch.Engine.Numerics;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine;

/// <summary>
/// Finds a calibrated load by trials. The caller answers <see cref="Next"/> in any way and gives the answer to
/// <see cref="Record"/>, until there is none. A search that is run again retraces its steps.
/// </summary>
/// <remarks>
/// A simulation starts with a pilot of a few years. Its first full trial is then a little above the answer, and the
/// others replay only the episodes in which that one lost load.
/// </remarks>
public sealed class CalibrationSearch
{
    /// <summary>Every reason for giving no answer starts with this.</summary>
    public const string NoAnswer = "There is no calibrated load";

    private const int YearsPerPilotYear = 16;
    private const int LeastPilotYears = 100;
    private const int PilotYearsOfStoppingRule = 1000;
    private const int MostPilotTrials = 12;

    private const int UsualTrials = 8;

    private readonly Calibration calibration;
    private readonly Question question;
    private readonly Func<double, PowerSystem> changed;
    private readonly double peakMw;
    private readonly double sizeMw;
    private readonly IEnumerator<Question> trials;
    private Indices? lastAnswer;
    private double? highestFullMw;

    /// <summary>Starts a search.</summary>
    /// <param name="calibration">What is to be met, and how the load is changed.</param>
    /// <param name="question">The system as given, and the method.</param>
    /// <exception cref="AdequacyException">Levelizing found no place for an outage.</exception>
    public CalibrationSearch(Calibration calibration, Question question)
    {
        this.calibration = calibration;
        // A simulated trial takes its risk map along, so that the last one need not be simulated again.
        this.question = question with { Baseline = null, RiskMap = question.RiskMap && question.Method.IsSequential };
        changed = calibration.ChangeOf(question.System, question.System);
        peakMw = calibration.PeakMwOf(question.System);
        sizeMw = Math.Max(0, peakMw) + question.System.MostSupplyMw();
        Result = new CalibratedLoad(question.Method);
        trials = Trials().GetEnumerator();
        Advance();
    }

    /// <summary>What must be answered next. It is null once <see cref="Result"/> is final.</summary>
    public Question? Next { get; private set; }

    /// <summary>About what share of its computation's estimated time <see cref="Next"/> will take.</summary>
    public double NextShareOfTime { get; private set; } = 1;

    /// <summary>What has been found.</summary>
    public CalibratedLoad Result { get; private set; }

    private Indices Answer => lastAnswer ?? throw new InvalidOperationException("No trial has been answered.");

    /// <summary>About how long a search takes, in computations of the question at one load.</summary>
    public static double ComputationsFor(Question question) =>
        Replays.AreOpenTo(question) ? 1 + (UsualTrials - 1) * Replays.ShareOfTime : UsualTrials;

    /// <summary>Takes the answer to <see cref="Next"/>.</summary>
    public void Record(Assessment answer)
    {
        lastAnswer = answer.ForTargets();
        Advance();
    }

    private void Advance() => Next = trials.MoveNext() ? trials.Current : null;

    // After each yield, the answer to what it yielded is in Answer.
    private IEnumerable<Question> Trials()
    {
        if (calibration.Scales && peakMw <= 0)
        {
            Refuse("the load is never above zero, so it cannot be scaled.");
            yield break;
        }
        var search = SearchFrom(startMw: 0, slopePerMw: null);
        if (PilotMethod() is { } pilot)
        {
            for (int tried = 0; tried < MostPilotTrials && search.NextLoadMw is { } mw; tried++)
            {
                yield return new Question(changed(mw), pilot);
                search.Record(RatioOf(Answer));
                if (RatioOf(Answer) is > 0.8 and < 1.25)
                    break;
            }
            search = SearchFrom(CeilingMw(search), search.SlopePerMw);
        }

        Indices? highestMet = null;
        while (search.NextLoadMw is { } mw)
        {
            yield return TrialAt(mw);
            Result = new CalibratedLoad(Result.Method.FixedAt(Answer.Sampling?.Years));
            search.Record(RatioOf(Answer));
            highestMet = RatioOf(Answer) <= 1 ? Answer : highestMet;
        }
        if (Settle(search.LoadMw, highestMet) is not { } changeMw || highestMet?.Sampling is null)
            yield break;

        // The delta method: the relative error of the index that binds, over the slope of its logarithm.
        double relativeError = RelativeErrorOf(highestMet);
        double? slopePerMw = search.SteadySlopePerMw();
        if (slopePerMw is null && relativeError > 0)
        {
            // Risk changes by a factor of e over about the mean shortfall, so its slope is steady over a fifth of that.
            double stepMw = Math.Min(0.2 * highestMet.LoadPerEventMw ?? 0.02, (peakMw + changeMw) / 2);
            yield return TrialAt(changeMw - stepMw);
            slopePerMw = FallBetween(highestMet, Answer) / stepMw;
        }
        Result = Result with { ChangeMwSe = relativeError == 0 ? 0 : relativeError / slopePerMw };
    }

    private CreditSearch SearchFrom(double startMw, double? slopePerMw) =>
        new(limit: 1, sizeMw, startMw, lowestMw: 0.01 - Math.Max(0.01, peakMw), slopePerMw);

    private MonteCarlo? PilotMethod()
    {
        if (question.Method is not MonteCarlo full)
            return null;
        long years = full.YearsOrDefault / YearsPerPilotYear;
        if (full.TargetCov is not null)
            years = Math.Min(years, PilotYearsOfStoppingRule);
        return years < LeastPilotYears ? null : full with { Years = years, TargetCov = null };
    }

    /// <summary>The pilot's answer, with enough on top for its error.</summary>
    private double CeilingMw(CreditSearch pilot)
    {
        if ((pilot.NextLoadMw ?? pilot.LoadMw) is not { } guessMw)
            return 0;
        double? errorMw = RelativeErrorOf(Answer) / pilot.SlopePerMw ?? RelativeErrorOf(Answer) * Answer.LoadPerEventMw;
        return guessMw + Math.Min(0.02 * sizeMw, 2 * errorMw ?? 0);
    }

    private Question TrialAt(double changeMw)
    {
        NextShareOfTime = changeMw < highestFullMw && Replays.AreOpenTo(question) ? Replays.ShareOfTime : 1;
        highestFullMw = Math.Max(changeMw, highestFullMw ?? changeMw);
        return question with { System = changed(changeMw), Method = Result.Method };
    }

    /// <returns>The answer; or null, with the reason given.</returns>
    private double? Settle(double? changeMw, Indices? highestMet)
    {
        if (highestMet is null)
        {
            string reach = calibration.Area.Length > 0 ? $" in area \"{calibration.Area}\"" : "";
            Refuse($"the target is missed however far the load{reach} is lowered.");
        }
        else if (changeMw is null)
        {
            Refuse("the target is met however far the load is raised. Check its limits and their units.");
        }
        else if (highestMet is { Sampling.Years: var years, EueMwh: 0 } && Component.CanAnyFail(question.System))
        {
            Refuse($"the target is met only where none of the {years:N0} simulated years has a loss. Simulate more.");
        }
        else
        {
            const string OfEvents =
                "lolf can fall as load rises and losses run together, so a higher load may meet the target too.";
            bool limitsEvents = BindingLimit(highestMet).Metric == Metric.Lolf;
            Result = Result with { ChangeMw = changeMw, Warnings = limitsEvents ? [OfEvents] : [] };
        }
        return Result.ChangeMw;
    }

    private void Refuse(string reason) => Result = Result with { Warnings = [$"{NoAnswer}: {reason}"] };

    private TargetLimit BindingLimit(Indices indices) =>
        calibration.Target.MaxBy(limit => limit.RatioIn(indices)) ?? calibration.Target[0];

    /// <summary>The highest ratio of an index to its limit. It is at most 1 just when the target is met.</summary>
    private double RatioOf(Indices indices)
    {
        double ratio = BindingLimit(indices).RatioIn(indices);
        bool isMet = calibration.Target.All(limit => limit.IsMetBy(indices));
        return isMet ? Math.Min(ratio, 1) : Math.Clamp(ratio, 1 + 1e-9, 1e300);
    }

    private double RelativeErrorOf(Indices indices)
    {
        var limit = BindingLimit(indices);
        if (limit.WorstIn(indices) is not { } worst || limit.Metric.Of(worst) is not (> 0 and var value))
            return 0;
        return limit.Metric.ErrorOf(worst) / value ?? 0;
    }

    /// <returns>That of the logarithm of the index that binds; null if it does not fall.</returns>
    private double? FallBetween(Indices atAnswer, Indices below)
    {
        var limit = BindingLimit(atAnswer);
        double share = limit.RatioIn(below) / limit.RatioIn(atAnswer);
        if (share >= 1)
            return null;
        return share > 0 ? -PortableMath.Log(share) : 1;
    }
}
