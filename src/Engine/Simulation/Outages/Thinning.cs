using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static GenBatch.Engine.Simulation.Lanes;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Draws a lot of <see cref="ThinnedProcess"/>es. Each round proposes a failure to the years in which a machine is up,
/// and then a repair to those in which it is down.
/// </summary>
internal sealed class Thinning(Lot lot)
{
    // By place: the step of a proposal, and where its odds are; and the random words that decide whether it is kept.
    private readonly Vector512<int>[] proposed = new Vector512<int>[Lot.MostMachines];
    private readonly Vector512<int>[] oddsPlaces = new Vector512<int>[Lot.MostMachines];
    private readonly Vector512<int>[] failureWords = new Vector512<int>[Lot.MostMachines];
    private readonly Vector512<int>[] repairWords = new Vector512<int>[Lot.MostMachines];

    // By place: the factor before and in that step, and the envelope's probability of the proposal.
    private readonly Floats[] factorsBefore = new Floats[Lot.MostMachines];
    private readonly Floats[] factors = new Floats[Lot.MostMachines];
    private readonly Floats[] envelopeOdds = new Floats[Lot.MostMachines];

    public void Draw(EnvelopeChain chain, in YearBatch batch)
    {
        for (uint round = 0; lot.Running > 0; round++)
        {
            lot.DrawWords(batch.Years, 2 * round, lot.UpDraws, lot.DownDraws);
            lot.DrawWords(batch.Years, 2 * round + 1, failureWords, repairWords);
            Propose(chain.Up, lot.UpDraws, chain.Odds, EnvelopeChain.Fails);
            KeepFailures(batch.Steps);
            Propose(chain.Down, lot.DownDraws, chain.Odds, EnvelopeChain.Returns);
            KeepRepairs(batch.Steps);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats UniformsOf(Vector512<int> words) => Vector512.ConvertToSingle(words >>> 8) * (1f / (1 << 24));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propose(HazardTable stays, Vector512<int>[] words, float[] odds, int kind)
    {
        stays.EndStays(lot.Reached.AsSpan(0, lot.Running), words, proposed);
        var places = oddsPlaces.AsSpan(0, lot.Running);
        for (int place = 0; place < places.Length; place++)
            places[place] = proposed[place] * EnvelopeChain.PerStep;
        LookUps.Read<float>(odds, EnvelopeChain.FactorBefore, places, factorsBefore);
        LookUps.Read<float>(odds, EnvelopeChain.Factor, places, factors);
        LookUps.Read<float>(odds, kind, places, envelopeOdds);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void KeepFailures(int steps)
    {
        for (int place = 0; place < lot.Running; place++)
        {
            var failing = FailingAt(place, out var outBefore, out _);
            var proposing = envelopeOdds[place] * (Floats.One - outBefore);
            var isKept = Under(UniformsOf(failureWords[place]) * proposing, failing).AsInt32();
            var step = proposed[place];
            var isUp = Vector512.Equals(lot.Failures[place], Lot.NoFailure);
            var fails = isUp & isKept & Vector512.LessThan(step, Vector512.Create(steps));
            lot.Reached[place] = Vector512.ConditionalSelect(isUp, step, lot.Reached[place]);
            lot.Failures[place] = Vector512.ConditionalSelect(fails, step, lot.Failures[place]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void KeepRepairs(int steps)
    {
        var yearEnd = Vector512.Create(steps);
        for (int place = lot.Running - 1; place >= 0; place--)
        {
            var failing = FailingAt(place, out var outBefore, out var outNow);
            var proposing = envelopeOdds[place] * outBefore;
            var isKept = Under(UniformsOf(repairWords[place]) * proposing, outBefore - outNow + failing).AsInt32();
            var step = proposed[place];
            var failure = lot.Failures[place];
            var isDown = ~Vector512.Equals(failure, Lot.NoFailure);
            var isOver = isDown & (isKept | Vector512.Equals(step, yearEnd));
            if (isOver != Vector512<int>.Zero)
            {
                var from = Vector512.ConditionalSelect(isOver, failure, yearEnd);
                lot.AddOutages(place, from, Vector512.ConditionalSelect(isOver, step, yearEnd), steps);
            }
            lot.Failures[place] = Vector512.ConditionalSelect(isOver, Lot.NoFailure, failure);
            lot.Reached[place] = Vector512.ConditionalSelect(isDown, step, lot.Reached[place]);
            if (lot.Reached[place] == yearEnd)
                lot.Finish(place);
        }
    }

    /// <summary>
    /// The probability that flows from up to down as the proposed step starts, as in a <see cref="StepChain"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats FailingAt(int place, out Floats outBefore, out Floats outNow)
    {
        var odds = ((ThinnedProcess)lot.MachineAt(place)).Odds;
        outBefore = Min(factorsBefore[place] * odds.OutageRate, Floats.One);
        outNow = Min(factors[place] * odds.OutageRate, Floats.One);
        var needed = outNow - outBefore + outBefore * odds.Return;
        return Min(Max(needed, Floats.Zero), Floats.One - outBefore);
    }
}
