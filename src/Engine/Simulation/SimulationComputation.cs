using GenBatch.Engine.Demand;
using GenBatch.Engine.Methods;
using GenBatch.Engine.Results;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// A simulation cut into fixed runs of rounds. The first parts are small and grow by a quarter each,
/// so that a stopping rule, which looks only at the end of a part, overshoots by little.
/// </summary>
internal sealed class SimulationComputation : Computation
{
    private const double LongestPartSeconds = 0.5;
    private const int FirstPartYears = 256,
        MostPartYears = 1 << 18;

    private readonly List<long> growingEnds = [0];
    private readonly long fullPartRounds;
    private readonly double roundSeconds;

    public SimulationComputation(Question question, MonteCarlo method)
        : base(question)
    {
        (Method, Strata, Layout) = (method, new Strata(question), YearLayout.For(question.System));
        Rounds = Math.Max(2, Ceiling(method.YearsOrDefault, Strata.Count));
        roundSeconds =
            Strata.Count
            * (
                YearCost.Seconds(question.System)
                + (question.Baseline is null ? 0 : YearCost.Seconds(question.Baseline))
            );
        // Whole vectors of rounds, unless even one vector would take very long.
        long fitting = (long)Math.Min(LongestPartSeconds / roundSeconds, MostPartYears / Strata.Count);
        fullPartRounds = Math.Max(fitting - fitting % Draws.Lanes, (long)Math.Clamp(20 / roundSeconds, 1, Draws.Lanes));
        for (long size; growingEnds[^1] < Rounds && (size = NextSize(growingEnds[^1])) < fullPartRounds; )
            growingEnds.Add(growingEnds[^1] + size);
        PartCount = (int)(growingEnds.Count - 1 + Ceiling(Math.Max(0, Rounds - growingEnds[^1]), fullPartRounds));

        long NextSize(long done) =>
            Draws.Lanes * Ceiling(Math.Max(done / 4, Ceiling(FirstPartYears, Strata.Count)), Draws.Lanes);
    }

    public MonteCarlo Method { get; }

    public Strata Strata { get; }

    public YearLayout Layout { get; }

    public long Rounds { get; }

    public override int PartCount { get; }

    public override double TotalSeconds => Rounds * roundSeconds + PartCount * OverheadSeconds;

    private protected override long ProgressBytes => 12_000;

    private double OverheadSeconds => 3e-5 + Strata.Count * 1e-6;

    /// <summary>The rounds in all the parts before this one.</summary>
    public long RoundsBefore(int part) =>
        Math.Min(
            Rounds,
            part < growingEnds.Count
                ? growingEnds[part]
                : growingEnds[^1] + (part - growingEnds.Count + 1) * fullPartRounds
        );

    public override double SecondsOf(int part) =>
        (RoundsBefore(part + 1) - RoundsBefore(part)) * roundSeconds + OverheadSeconds;

    public override long BytesOf(int part) =>
        16L * Strata.Count * Layout.Count
        + (RoundsBefore(part + 1) - RoundsBefore(part)) * Strata.Count / 8
        + (Question.RiskMap ? 400L * Period.Of(Question.System).Weeks : 0)
        + 4000;

    public override Merger StartMerge() => new SimulationMerger(this);

    public override byte[] RunPart(int part, Workspace workspace, CancellationToken cancellation)
    {
        var (own, baseline) = workspace.Get<Simulators>().For(Question, Method.Seed, workspace.Get<NetLoadCache>());
        var moments = new Moments(Strata, Layout.Count);
        var worst = new WorstYears(Strata.LevelWeights);
        var risk = own.Tally.Risk = Question.RiskMap ? new RiskTally(Period.Of(Question.System)) : null;
        long first = RoundsBefore(part),
            end = RoundsBefore(part + 1);
        for (int stratum = 0; stratum < Strata.Count; stratum++)
        {
            int weatherYear = Strata.WeatherYearOf(stratum),
                level = Strata.LevelOf(stratum);
            Conditions conditions = own.At(weatherYear, level),
                baseConditions = baseline?.At(weatherYear, level) ?? conditions;
            own.Tally.Weight = Strata.WeightOf(stratum);
            for (long round = first; round < end; round += Draws.Lanes)
            {
                cancellation.ThrowIfCancellationRequested();
                uint firstYear = (uint)(round * Strata.Count + stratum);
                own.Draw(conditions, firstYear, (uint)Strata.Count);
                baseline?.Draw(baseConditions, firstYear, (uint)Strata.Count);
                for (int lane = 0; lane < Draws.Lanes && round + lane < end; lane++)
                {
                    double[] year = own.Walk(conditions, lane);
                    if (baseline is not null)
                        Subtract(year, baseline.Walk(baseConditions, lane));
                    moments.Add(stratum, round + lane - first + 1, year);
                    worst.Add(level, year[(int)Quantity.UnservedMwh]);
                }
            }
        }
        return PartFormat.Write(writer =>
        {
            writer.WriteArray<double>(moments.Values);
            writer.WriteArray<double>(risk?.Sums);
            worst.Write(writer);
        });
    }

    private static long Ceiling(long dividend, long divisor) => (dividend + divisor - 1) / divisor;

    private void Subtract(double[] year, double[] baseYear)
    {
        year[Layout.DeltaLossH] = year[(int)Quantity.LossH] - baseYear[(int)Quantity.LossH];
        year[Layout.DeltaUnservedMwh] = year[(int)Quantity.UnservedMwh] - baseYear[(int)Quantity.UnservedMwh];
    }

    /// <summary>Keeps a question's simulators from one part to the next.</summary>
    private sealed class Simulators
    {
        private (Question Question, Simulator Own, Simulator? Baseline)? last;

        public (Simulator Own, Simulator? Baseline) For(Question question, long seed, NetLoadCache cache)
        {
            if (last is not { } kept || !ReferenceEquals(kept.Question, question))
            {
                var baseline = question.Baseline is null ? null : new Simulator(question.Baseline, seed, cache);
                last = kept = (question, new Simulator(question.System, seed, cache), baseline);
            }
            return (kept.Own, kept.Baseline);
        }
    }
}
