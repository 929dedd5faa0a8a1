using GenBatch.Engine.Demand;
using GenBatch.Engine.Methods;
using GenBatch.Engine.Results;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// A simulation cut into fixed runs of rounds, where a round is one year of each stratum. The first parts are small
/// and grow by a quarter each, so that a stopping rule, which looks only at the end of a part, overshoots by little.
/// </summary>
internal sealed class SimulationComputation : Computation
{
    private const double FullPartSeconds = 0.5;
    private const double LongPartSeconds = 3;
    private const double LongestPartSeconds = 20;
    private const int FirstPartYears = 256;
    private const int MostPartYears = 1 << 18;

    // The round at which each of the growing parts starts, and last the round at which the full parts start.
    private readonly List<long> growingStarts = [0];
    private readonly long fullPartRounds;
    private readonly YearCost cost;
    private readonly double roundSeconds;

    public SimulationComputation(Question question, MonteCarlo method)
        : base(question)
    {
        Method = method;
        Timing = method.TimingFor(question.System, question.Baseline);
        Strata = new Strata(question);
        Layout = YearLayout.For(question.System, hasBaseline: question.Baseline is not null);
        Rounds = Math.Max(2, DivideUp(method.YearsOrDefault, Strata.Count));
        cost = YearCost.Of(question.System);
        if (question.Baseline is not null)
            cost = cost.Plus(YearCost.Of(question.Baseline));
        roundSeconds = Strata.Count * (cost.Seconds + 6e-8);
        fullPartRounds = FullPartRounds();

        long done = 0;
        while (done < Rounds && GrowingPartRounds(done) < fullPartRounds)
        {
            done += GrowingPartRounds(done);
            growingStarts.Add(done);
        }
        long fullParts = DivideUp(Math.Max(0, Rounds - done), fullPartRounds);
        PartCount = (int)(growingStarts.Count - 1 + fullParts);
    }

    public MonteCarlo Method { get; }

    public SimulationTiming Timing { get; }

    public Strata Strata { get; }

    public YearLayout Layout { get; }

    public long Rounds { get; }

    public override int PartCount { get; }

    public override double TotalSeconds => Rounds * roundSeconds + PartCount * OverheadSeconds;

    private protected override long ProgressBytes => 12_000;

    private double OverheadSeconds => 3e-5 + Strata.Count * 1e-6 + cost.SetUpSeconds;

    /// <summary>The rounds in all the parts before this one.</summary>
    public long RoundsBefore(int part)
    {
        int growingParts = Math.Min(part, growingStarts.Count - 1);
        int fullParts = part - growingParts;
        return Math.Min(Rounds, growingStarts[growingParts] + fullParts * fullPartRounds);
    }

    public long RoundsIn(int part) => RoundsBefore(part + 1) - RoundsBefore(part);

    public override double SecondsOf(int part) => RoundsIn(part) * roundSeconds + OverheadSeconds;

    public override long BytesOf(int part)
    {
        long momentBytes = 16L * Strata.Count * Layout.Count;
        long worstYearBytes = RoundsIn(part) * Strata.Count / 8 + 4000;
        long riskBytes = Question.RiskMap ? 400L * Period.Of(Question.System).Weeks : 0;
        return momentBytes + worstYearBytes + riskBytes;
    }

    public override Merger StartMerge() => new SimulationMerger(this);

    public override byte[] RunPart(int part, Workspace workspace, CancellationToken cancellation)
    {
        var simulators = SimulatorsIn(workspace);
        var moments = new Moments(Strata, Layout.Count);
        var worst = new WorstYears(Strata);
        var risk = Question.RiskMap ? new RiskTally(Period.Of(Question.System)) : null;
        simulators.Own.Tally.Risk = risk;
        for (int stratum = 0; stratum < Strata.Count; stratum++)
            Simulate(part, stratum, simulators, moments, worst, cancellation);
        return PartFormat.Write(writer =>
        {
            writer.WriteArray<double>(moments.Values);
            writer.WriteArray<double>(risk?.Sums);
            worst.Write(writer);
        });
    }

    private static long DivideUp(long dividend, long divisor) => (dividend + divisor - 1) / divisor;

    /// <summary>Whole vectors of rounds, unless even one vector would take too long.</summary>
    private long FullPartRounds()
    {
        double seconds = Math.Clamp(3 * cost.SetUpSeconds, FullPartSeconds, LongestPartSeconds);
        long fitting = (long)Math.Min(seconds / roundSeconds, MostPartYears / Strata.Count);
        return Math.Max(fitting - fitting % Draws.Lanes, LeastPartRounds());
    }

    /// <summary>
    /// Lanes that are left empty still take their time to survey, so half are given up only if that is little.
    /// </summary>
    private long LeastPartRounds()
    {
        int rounds = Draws.Lanes;
        while (rounds > 1 && rounds * roundSeconds > LongPartSeconds)
        {
            bool wastesLittle = Draws.Lanes * cost.SurveySeconds < rounds / 2 * cost.WalkSeconds;
            if (!wastesLittle && rounds * roundSeconds <= LongestPartSeconds)
                break;
            rounds /= 2;
        }
        return rounds;
    }

    private long GrowingPartRounds(long roundsDone)
    {
        long firstRounds = Math.Max(DivideUp(FirstPartYears, Strata.Count), (long)(cost.SetUpSeconds / roundSeconds));
        return Draws.Lanes * DivideUp(Math.Max(roundsDone / 4, firstRounds), Draws.Lanes);
    }

    /// <summary>Simulates one stratum's years of a part, sixteen rounds at a time.</summary>
    private void Simulate(
        int part,
        int stratum,
        Simulators simulators,
        Moments moments,
        WorstYears worst,
        CancellationToken cancellation
    )
    {
        var (_, own, baseline) = simulators;
        int weatherYear = Strata.WeatherYearOf(stratum);
        int level = Strata.LevelOf(stratum);
        own.Tally.Weight = Strata.WeightOf(stratum);
        long first = RoundsBefore(part);
        long end = RoundsBefore(part + 1);
        for (long round = first; round < end; round += Draws.Lanes)
        {
            cancellation.ThrowIfCancellationRequested();
            uint firstYear = (uint)(round * Strata.Count + stratum);
            int lanes = (int)Math.Min(Draws.Lanes, end - round);
            var batch = new BatchName(weatherYear, level, firstYear, Stride: (uint)Strata.Count, lanes);
            own.Prepare(batch);
            baseline?.Prepare(batch);
            for (int lane = 0; lane < lanes; lane++)
            {
                double[] year = own.Walk(lane);
                if (baseline is not null)
                    SetDifferences(year, baseline.Walk(lane), weatherYear);
                moments.Add(stratum, nth: round + lane - first + 1, year);
                worst.Add(stratum, year[YearLayout.OfSystem(LossMeasure.UnservedMwh)]);
            }
        }
    }

    /// <summary>
    /// The two systems may weigh the weather year differently, so each figure carries its own weight.
    /// </summary>
    private void SetDifferences(double[] year, double[] baseYear, int weatherYear)
    {
        double weight = Strata.YearWeights[weatherYear];
        double baseWeight = Strata.BaseYearWeights[weatherYear];
        for (var measure = LossMeasure.LossH; measure <= LossMeasure.LossYears; measure++)
        {
            int figure = YearLayout.OfSystem(measure);
            year[Layout.Delta(measure)] = weight * year[figure] - baseWeight * baseYear[figure];
        }
    }

    private Simulators SimulatorsIn(Workspace workspace)
    {
        var kept = workspace.Get<KeptSimulators>();
        if (kept.Last is { } last && ReferenceEquals(last.Question, Question))
            return last;
        bool countsSteps = Timing == SimulationTiming.Steps;
        Simulator? baseline = null;
        if (Question.Baseline is not null)
            baseline = Simulator.Of(Question.Baseline, Method.Seed, countsSteps, hasBaseline: false, workspace);
        var own = Simulator.Of(Question.System, Method.Seed, countsSteps, Layout.HasBaseline, workspace);
        kept.Last = new Simulators(Question, own, baseline);
        return kept.Last;
    }

    private sealed record Simulators(Question Question, Simulator Own, Simulator? Baseline);

    /// <summary>Keeps a question's simulators in a workspace from one part to the next.</summary>
    private sealed class KeptSimulators
    {
        public Simulators? Last { get; set; }
    }
}
