using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Draws a machine that has its own outage rate and time to repair, and a factor that it shares. Failures and repairs are
/// proposed at the odds of an <see cref="Envelope"/>, and each is kept with the ratio of the machine's odds to those
/// (Lewis and Shedler's thinning). The result is the chain of a <see cref="StepChain"/>, with no table of its own.
/// </summary>
internal sealed class ThinnedProcess : OutageProcess
{
    private readonly ulong key;
    private readonly Clock clock;
    private readonly StepChains chains;
    private readonly long lostMilliwatts;
    private readonly float outageRate;
    private readonly float returnProbability;
    private readonly int envelope;

    private ThinnedProcess(
        OutageLaw law,
        double rate,
        double mttrH,
        long lostMilliwatts,
        ulong key,
        Clock clock,
        StepChains chains
    )
    {
        this.key = key;
        this.clock = clock;
        this.chains = chains;
        this.lostMilliwatts = lostMilliwatts;
        outageRate = (float)(rate * law.Scale);
        returnProbability = (float)Math.Min(1, chains.StepH / mttrH);
        envelope = chains.Add(Envelope.Covering(law.Figures.Factor!, outageRate, returnProbability));
    }

    public override int Table => envelope;

    /// <summary>
    /// Round figures are left to a <see cref="VaryingProcess"/>, which is quicker, since there can be only so many of them.
    /// The choice goes by the machine alone, so that its outages do not depend on what else is in the system.
    /// </summary>
    /// <returns>Null unless only the machine's factor varies, and its figures are not round.</returns>
    public static ThinnedProcess? For(
        OutageLaw law,
        StateModel states,
        double rating,
        ulong key,
        Clock clock,
        StepChains chains
    )
    {
        var rateOf = law.Figures.For;
        var mttfOf = law.Figures.MttfH;
        var mttrOf = law.Figures.MttrH;
        bool areSteady = Array.TrueForAll([rateOf, mttfOf, mttrOf], one => one is null || one.OnlyValue() is not null);
        if (!areSteady || law.Dfor is not null || law.Figures.Factor is null)
            return null;
        var plain = new Unit("", 1)
        {
            For = rateOf?.Highest(),
            MttfH = mttfOf?.Highest(),
            MttrH = mttrOf?.Highest(),
        };
        if (plain.OutageRate() is not (> 0 and < 1 and var rate) || plain.RepairTimeH() is not { } mttrH)
            return null;
        if (IsWhole(200 * rate) && IsWhole(mttrH <= 24 ? mttrH : mttrH / 5))
            return null;
        return new ThinnedProcess(law, rate, mttrH, LostMilliwattsOf(states, rating)[1], key, clock, chains);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(in YearBatch batch, OutageRows rows)
    {
        var chain = chains.OfEnvelope(envelope, batch.WeatherYear);
        var schedule = new Draws.Key(key);
        int steps = batch.Horizon >> clock.StepShift;

        // By lane: how many edges it has, which is odd while it is down, and the step that it has reached.
        var counts = default(LaneSteps);
        var reached = default(LaneSteps);
        var edges = chains.Edges;
        edges.Clear();
        edges.Add(default);
        for (uint draw = 0; ; draw++)
        {
            Draws.Threefry(schedule, batch.Years, Vector512.Create(draw), out var stayWord, out var keepWord);
            var uniforms = Vector512.ConvertToSingle((keepWord >>> 8).AsInt32()) * (1f / (1 << 24));
            uint kept;
            if (draw == 0)
                kept = Under(uniforms, Vector512.Create(outageRate * chain.Steps[0].Factor));
            else
                kept = Propose(chain, Draws.Exponential(stayWord), uniforms, ref counts, ref reached);
            if (!Note(kept, steps, ref counts, ref reached, edges))
                break;
        }
        AddRows(edges, ref counts, rows);
    }

    private static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < 1e-9;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Under(Vector512<float> value, Vector512<float> limit) =>
        (uint)Vector512.LessThan(value, limit).ExtractMostSignificantBits();

    /// <summary>Writes each lane's step as its next edge, which stands only if it is kept.</summary>
    /// <returns>Whether any lane is still within the year.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static bool Note(uint kept, int steps, ref LaneSteps counts, ref LaneSteps reached, List<LaneSteps> edges)
    {
        edges.Add(default);
        var written = CollectionsMarshal.AsSpan(edges);
        int running = 0;
        for (int lane = 0; lane < Draws.Lanes; lane++)
        {
            int isWithin = (reached[lane] - steps) >>> 31;
            written[counts[lane]][lane] = reached[lane];
            counts[lane] += (int)(kept >> lane) & isWithin;
            running |= isWithin;
        }
        return running != 0;
    }

    /// <summary>Moves each lane on to its next proposal.</summary>
    /// <returns>A bit for each lane that keeps it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private uint Propose(
        EnvelopeChain chain,
        in Vector512<float> exponentials,
        in Vector512<float> uniforms,
        ref LaneSteps counts,
        ref LaneSteps reached
    )
    {
        Span<float> gathered = stackalloc float[4 * Draws.Lanes];
        exponentials.CopyTo(gathered);
        var odds = chain.Steps;
        var stays = chain.Stays;
        for (int lane = 0; lane < Draws.Lanes; lane++)
        {
            int step = stays[counts[lane] & 1].EndOfStay(reached[lane], gathered[lane]);
            reached[lane] = step;
            gathered[lane] = odds[step - 1].Factor;
            gathered[Draws.Lanes + lane] = odds[step].Factor;
            gathered[2 * Draws.Lanes + lane] = odds[step].Fails;
            gathered[3 * Draws.Lanes + lane] = odds[step].Returns;
        }
        var one = Vector512<float>.One;
        var before = Vector512.MinNative(Vector512.Create<float>(gathered) * outageRate, one);
        var now = Vector512.MinNative(Vector512.Create<float>(gathered[Draws.Lanes..]) * outageRate, one);

        // These are flows of probability, as in StepChain.
        var up = one - before;
        var needed = now - before + before * returnProbability;
        var failing = Vector512.MinNative(Vector512.MaxNative(needed, Vector512<float>.Zero), up);
        var returning = before - now + failing;
        uint fails = Under(uniforms * Vector512.Create<float>(gathered[(2 * Draws.Lanes)..]) * up, failing);
        uint returns = Under(uniforms * Vector512.Create<float>(gathered[(3 * Draws.Lanes)..]) * before, returning);
        uint areDown = (uint)(Vector512.Create<int>(counts) << 31).ExtractMostSignificantBits();
        return (areDown & returns) | (~areDown & fails);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddRows(List<LaneSteps> edges, ref LaneSteps counts, OutageRows rows)
    {
        var written = CollectionsMarshal.AsSpan(edges);
        var count = Vector512.Create<int>(counts);
        for (int edge = 0; Vector512.GreaterThanAny(count, Vector512.Create(edge)); edge += 2)
            rows.Add(TicksOf(written[edge], edge, count), TicksOf(written[edge + 1], edge + 1, count), lostMilliwatts);
    }

    /// <summary>A lane that has no such edge gets the end of the clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<int> TicksOf(ReadOnlySpan<int> steps, int edge, Vector512<int> count)
    {
        var hasEdge = Vector512.GreaterThan(count, Vector512.Create(edge));
        return Vector512.ConditionalSelect(
            hasEdge,
            Vector512.Create(steps) << clock.StepShift,
            Vector512.Create(clock.End)
        );
    }
}
