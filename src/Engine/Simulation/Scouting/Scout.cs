using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static GenBatch.Engine.Simulation.Lanes;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Takes sixteen years through each step together, to find the few episodes that need dispatching. It counts each
/// block's worst outages, and only ever errs towards a shortfall. So it changes the time taken, and never a bit of the
/// result.
/// </summary>
/// <remarks>
/// A store's charge matters only if a loss can follow before it is full again. While <see cref="ChargeBounds"/> shows
/// that the stores can meet each shortfall, and then that they have refilled, none of it is dispatched.
/// </remarks>
internal sealed class Scout
{
    // With ties, the stores are offered this share of their power beyond the whole system's need, to ease the search.
    private const float Slack = 0.04f;

    private readonly DrawnOutages outages;
    private readonly Clock clock;
    private readonly TrialFlows flows;
    private readonly ChargeBounds stores;
    private readonly bool hasStores;
    private readonly bool spendsWater;
    private readonly float stepH;
    private readonly float slackMw;

    // By area: a bound on rounding, apart from that of its spare capacity; and the share of that capacity to add to it.
    private readonly double[] roundingMw;
    private readonly double roundingShare;

    // By area: the block's worst outage; the step's margin on its own; what is offered or asked of it in a trial; and
    // its margin after imports.
    private readonly Floats[] outMw;
    private readonly Floats[] ownMw;
    private readonly Floats[] offeredMw;
    private readonly Floats[] netMw;

    private Vector512<int> knownSteps;

    public Scout(Resources resources, DrawnOutages outages, double[] sizesMw, Clock clock, double stepH)
    {
        this.outages = outages;
        this.clock = clock;
        this.stepH = (float)stepH;
        int areas = resources.Areas;
        flows = new TrialFlows(resources, sizesMw, outages.Histories, clock.Blocks);
        stores = new ChargeBounds(resources.Stores, areas, stepH, outages.Histories, clock.Blocks);
        hasStores = resources.Stores.Length > 0;
        spendsWater = resources.Limited.Length > 0;
        slackMw = flows.HasTies ? Slack * (float)resources.Stores.Sum(store => store.Highest.PowerMw) : 0;
        Leads = new Leads(clock);
        outMw = new Floats[areas];
        ownMw = new Floats[areas];
        offeredMw = new Floats[areas];
        netMw = new Floats[areas];

        // Each addition to an area's margin may be out by half the last bit of all that can pass through the area.
        var tiesAt = resources.Ties.SelectMany(tie => new[] { (Area: tie.From, tie), (Area: tie.To, tie) });
        var limitsMw = tiesAt.ToLookup(end => end.Area, end => flows.MostOn(end.tie));
        int mostTies = limitsMw.Select(limits => limits.Count()).DefaultIfEmpty().Max();
        int mostStores = resources
            .Stores.CountBy(store => store.Area)
            .Select(pair => pair.Value)
            .DefaultIfEmpty()
            .Max();
        roundingShare = 1.2e-7 * (20 + 2 * mostStores + 2 * mostTies * (TrialFlows.MostSweeps + 1));
        roundingMw = [.. sizesMw.Select((mw, area) => roundingShare * (mw + limitsMw[area].Sum()))];
    }

    public Leads Leads { get; }

    /// <summary>Fills <see cref="Leads"/> for the years last drawn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Survey(Conditions conditions)
    {
        Leads.Clear();
        flows.StartYears(outages.Histories);
        stores.StartYears(outages.Histories);
        knownSteps = Vector512<int>.Zero;
        for (int block = 0; block * clock.StepsPerBlock < conditions.Steps; block++)
        {
            uint suspects = outages.SuspectLanes[block];
            if (suspects == 0 && stores.FullLanes == All && stores.StayFull)
                continue;
            int firstStep = block * clock.StepsPerBlock;
            for (int area = 0; area < outMw.Length; area++)
                outMw[area] = outages.Fleets[area].Ledger.MostOutMw(block) + Of(roundingMw[area]);
            flows.EnterBlock(block, firstStep);
            stores.EnterBlock(block);
            int endStep = Math.Min(conditions.Steps, firstStep + clock.StepsPerBlock);
            for (int step = firstStep; step < endStep; step++)
                SurveyStep(conditions.SpareMw, step, suspects);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SurveyStep(double[][] spareMw, int step, uint suspects)
    {
        uint wereFull = stores.FullLanes;
        stores.EnterStep(step);
        var totalMw = Floats.Zero;
        var signs = Floats.Zero;
        for (int area = 0; area < ownMw.Length; area++)
        {
            double spare = spareMw[area][step];
            var mw = Of(spare - roundingShare * Math.Abs(spare)) - outMw[area];
            ownMw[area] = mw;
            totalMw += mw;
            signs |= mw;
        }
        uint shortAlone = BitsOf(signs) & suspects;
        if (shortAlone == 0 && stores.FullLanes == All && stores.StayFull)
            return;
        knownSteps = Vector512.ConditionalSelect(MaskOf(wereFull).AsInt32(), Vector512.Create(step), knownSteps);

        uint hasRoom = All & ~stores.FullLanes;
        uint mayCharge = hasRoom == 0 ? 0 : hasRoom & ~BitsOf(totalMw - stores.MeasureRoom());
        uint lacking = hasStores ? shortAlone & BitsOf(totalMw - Of(slackMw / 4)) : 0;
        if (lacking != 0)
            stores.MeasurePower();
        uint mayBeShort = shortAlone;
        var marginsMw = ownMw;
        if (flows.HasTies && (shortAlone | mayCharge) != 0)
        {
            TryFlows(step, totalMw, shortAlone | mayCharge, mayCharge & ~lacking, lacking);
            marginsMw = netMw;
            mayBeShort &= LanesUnderZero(netMw);
        }
        if (hasRoom != 0)
            stores.Refill(MaskOf(~mayBeShort), MaskOf(LanesThatCharge(marginsMw, mayCharge & ~mayBeShort)));
        if (mayBeShort == 0)
            return;
        Leads.ShortLanes[step] = (ushort)mayBeShort;
        if (hasStores && lacking == 0)
            stores.MeasurePower();
        uint doubtful = hasStores ? RunStores(marginsMw, step, mayBeShort) : mayBeShort;
        Leads.Add(spendsWater ? mayBeShort : doubtful, step, knownSteps);
    }

    /// <summary>Sets each area's margin after imports.</summary>
    /// <param name="step">The step at hand.</param>
    /// <param name="totalMw">The whole system's margin.</param>
    /// <param name="wanted">The lanes that have any use for flows.</param>
    /// <param name="charging">Those in which the flows should leave enough for every store to charge.</param>
    /// <param name="lacking">Those in which they should draw evenly on the stores.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryFlows(int step, Floats totalMw, uint wanted, uint charging, uint lacking)
    {
        var isCharging = MaskOf(charging);
        for (int area = 0; area < offeredMw.Length; area++)
            offeredMw[area] = isCharging & -stores.WantedMw[area];
        if (lacking != 0)
            OfferStores(MaskOf(lacking) & (Of(slackMw) - totalMw));
        SpreadOffers(step, wanted);
    }

    /// <summary>Offers so much in all: from the long stores first, and the same share of its power from each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferStores(Floats neededMw)
    {
        var longMw = Of(1e-20);
        var shortMw = Of(1e-20);
        for (int area = 0; area < offeredMw.Length; area++)
        {
            longMw += stores.LongMw[area];
            shortMw += stores.ShortMw[area];
        }
        var longShare = Min(neededMw, longMw) / longMw;
        var shortShare = Min(Max(neededMw - longMw, Floats.Zero), shortMw) / shortMw;
        for (int area = 0; area < offeredMw.Length; area++)
            offeredMw[area] += longShare * stores.LongMw[area] + shortShare * stores.ShortMw[area];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SpreadOffers(int step, uint wanted)
    {
        for (int area = 0; area < netMw.Length; area++)
            netMw[area] = ownMw[area] + offeredMw[area];
        flows.Spread(netMw, step, wanted);
        for (int area = 0; area < netMw.Length; area++)
            netMw[area] -= offeredMw[area];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LanesUnderZero(Floats[] marginsMw)
    {
        var signs = Floats.Zero;
        foreach (var mw in marginsMw)
            signs |= mw;
        return BitsOf(signs);
    }

    /// <summary>Those of some lanes in which every area has enough for all its stores to charge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint LanesThatCharge(Floats[] marginsMw, uint lanes)
    {
        if (lanes == 0)
            return 0;
        var signs = Floats.Zero;
        for (int area = 0; area < marginsMw.Length; area++)
            signs |= marginsMw[area] - stores.WantedMw[area];
        return lanes & ~BitsOf(signs);
    }

    /// <summary>Lowers the bounds of the lanes that may be short.</summary>
    /// <returns>Those in which the stores might not be enough.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint RunStores(Floats[] marginsMw, int step, uint mayBeShort)
    {
        var mostShare = Min(Floats.One, stores.FloorH / stepH);
        var share = ShareOfShortStores(marginsMw);
        uint doubtful = mayBeShort & ~BitsOf(Under(share, mostShare));
        if (doubtful != 0 && flows.HasTies)
        {
            // Where ties bind, some stores must give more than their even share. Try with all that each could.
            for (int area = 0; area < offeredMw.Length; area++)
                offeredMw[area] = MaskOf(doubtful) & (stores.LongMw[area] + mostShare * stores.ShortMw[area]);
            SpreadOffers(step, doubtful);
            share = Min(share, ShareOfShortStores(netMw));
            doubtful &= ~BitsOf(Under(share, mostShare));
        }
        stores.Discharge(MaskOf(mayBeShort), Unless(MaskOf(doubtful), stores.FloorH - share * stepH));
        return doubtful;
    }

    /// <summary>The share of their power that the short stores must give, for each area to meet its own lack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats ShareOfShortStores(Floats[] marginsMw)
    {
        var share = Floats.Zero;
        for (int area = 0; area < marginsMw.Length; area++)
            share = Max(share, -(marginsMw[area] + stores.LongMw[area]) / (stores.ShortMw[area] + Of(1e-20)));
        return share * 1.00001f;
    }
}
