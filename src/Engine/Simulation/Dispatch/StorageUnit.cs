namespace GenBatch.Engine.Simulation;

/// <summary>The state of one store. Dispatch ranks it by the time that it could run at full power.</summary>
internal sealed class StorageUnit(StoreModel model, int number)
{
    private readonly bool isWatched = model.IsWatched;
    private readonly bool sharesInflow = model.SharesInflow;
    private StoreLimits limits;
    private StoreGains gains;

    // With whole-step limits, the powers that would empty it and fill it in just the step at hand.
    private double emptyingMw = double.PositiveInfinity;
    private double fillingMw = double.PositiveInfinity;

    // The power by which it is ranked. In a step with none, that is its highest.
    private double rankingMw;
    private double hoursPerMwh;
    private double drawMw;
    private bool isAvailable;
    private bool isLosingInflow;

    // The inflow that it can take in during the step at hand, and as much of ThroughMw as is beyond that.
    private double intakeMw;
    private double overflowMw;

    // What dispatch has settled for this instant: the inflow that runs straight through, and the change in LeftMwh
    // for each hour apart from inflow.
    private double passedMw;
    private double rateMw;

    public StoreModel Model => model;

    /// <summary>Its place among the stores, which breaks a tie in rank.</summary>
    public int Number => number;

    /// <summary>What it asks of dispatch at this instant, and what it was granted.</summary>
    public Claim Claim { get; } = new(model.Area);

    /// <summary>What it could deliver.</summary>
    public double LeftMwh { get; private set; }

    public double LeftH { get; private set; }

    public bool IsFull { get; private set; }

    /// <summary>The inflow that it could send straight to the grid.</summary>
    public double ThroughMw { get; private set; }

    /// <summary>As much of that as it cannot take in, which is surplus.</summary>
    public double SpillMw => IsFull ? ThroughMw : overflowMw;

    /// <summary>The rest of it, which is stored unless there is a shortfall.</summary>
    public double SparedMw => ThroughMw - SpillMw;

    /// <summary>The power that is left for its stored energy, if it has any.</summary>
    public double UsableMw => isAvailable && LeftMwh > 0 ? double.MinNative(limits.PowerMw - ThroughMw, StoredMw) : 0;

    /// <summary>Whether it would take power from the grid, or its filling depends on its outages.</summary>
    public bool HasRoom => isWatched && !IsFull;

    /// <summary>What it delivers for each megawatt-hour that it holds.</summary>
    public double DischargeEfficiency => gains.Delivered;

    /// <summary>A store that is giving power does not charge at the same time.</summary>
    public bool CanCharge => SharedMw > 0 || (isAvailable && !IsFull && DrawableMw > 0 && rateMw == 0 && passedMw == 0);

    /// <summary>The inflow for which it must compete with the other stores.</summary>
    public double SharedMw => sharesInflow && rateMw == 0 && !IsFull ? ThroughMw - overflowMw : 0;

    /// <summary>As much of that as no shortfall has taken.</summary>
    public double OfferedMw => SharedMw > 0 ? double.MaxNative(0, ThroughMw - passedMw) : 0;

    private double StoredMw => double.MinNative(limits.DischargeMw, emptyingMw);

    private double DrawableMw => double.MinNative(limits.ChargeMw, fillingMw);

    private double StoredInflowMw =>
        isLosingInflow ? 0 : double.MinNative(limits.InflowMw - passedMw, intakeMw) * gains.Inflow;

    public void StartYear()
    {
        SetLimits(step: 0);
        SetLeft(model.InitialCharge * limits.FullMwh);
    }

    /// <summary>Makes it full at the end of a step.</summary>
    public void FillAt(int step)
    {
        if (model.Changes)
            SetLimits(step);
        SetLeft(limits.FullMwh);
    }

    /// <summary>Takes it from the end of the step before into this one.</summary>
    public void Enter(int step)
    {
        SetLimits(step);
        double keptMwh = step == 0 ? LeftMwh : LeftMwh * gains.Kept;
        SetLeft(double.MinNative(keptMwh, limits.FullMwh));
    }

    public void UpdateAvailability(long[] slots)
    {
        isAvailable = slots[model.Slot] == 0;
        isLosingInflow = !isAvailable && model.MayLoseInflow;
        ThroughMw = isAvailable ? double.MinNative(limits.InflowMw, limits.PowerMw) : 0;
        overflowMw = double.MinNative(ThroughMw, limits.InflowMw - intakeMw);
    }

    /// <summary>Holds it, for the step that starts now, to the powers that it could keep up for so long.</summary>
    public void LimitToWholeStep(double stepH)
    {
        emptyingMw = LeftMwh / stepH;
        double roomMw = (limits.FullMwh - LeftMwh) / stepH;
        double besideInflowMw = roomMw - intakeMw * gains.Inflow;
        fillingMw = besideInflowMw > 0 && gains.Charge > 0 ? besideInflowMw / gains.Charge : 0;
        if (besideInflowMw >= 0)
            return;
        intakeMw = roomMw / gains.Inflow;
        overflowMw = double.MinNative(ThroughMw, limits.InflowMw - intakeMw);
    }

    /// <summary>Inflows share a shortfall in proportion.</summary>
    public Claim AskToPassInflow()
    {
        Claim.Ask(rankH: 0, weightMw: SparedMw, mostMw: SparedMw);
        return Claim;
    }

    /// <summary>The store with the most time left ranks first.</summary>
    public Claim AskToDischarge()
    {
        Claim.Ask(rankH: -LeftH, weightMw: rankingMw, mostMw: UsableMw);
        return Claim;
    }

    /// <summary>The store with the least time left ranks first.</summary>
    public Claim AskToCharge()
    {
        Claim.Ask(rankH: LeftH, weightMw: drawMw, mostMw: DrawableMw + SharedMw);

        // All the inflow that it shares counts as passed on, until some is granted back.
        if (SharedMw > 0)
            passedMw = ThroughMw;
        if (limits.InflowMw > 0)
            Claim.HeadStartMw = StoredInflowMw / gains.Charge;
        return Claim;
    }

    /// <summary>Shared inflow is open to the stores of every area, so a store has no first claim on it.</summary>
    public void LeaveInflowOutOfClaim(bool isLeftOut) => Claim.MostMw = isLeftOut ? DrawableMw : DrawableMw + SharedMw;

    public void PassInflow(double mw) => passedMw = mw;

    public void DischargeAsGranted() => rateMw = -Claim.GrantedMw;

    public void ChargeAsGranted()
    {
        double keptMw = SharedMw;
        if (keptMw > 0)
        {
            // Rounding must not make a store that gets all its inflow back differ from one that was left to itself.
            if (Claim.GrantedMw < keptMw - Tolerance.NoiseMw)
                keptMw = Claim.GrantedMw;
            passedMw = keptMw == SharedMw ? SpillMw : ThroughMw - keptMw;
        }
        rateMw = double.MaxNative(0, Claim.GrantedMw - keptMw) * gains.Charge;
    }

    /// <summary>The time until it is empty, or full, if it goes on as settled.</summary>
    public double SteadyH()
    {
        double netMw = rateMw + StoredInflowMw;
        if (netMw < 0)
            return LeftMwh / -netMw;
        return netMw > 0 && !IsFull ? (limits.FullMwh - LeftMwh) / netMw : double.PositiveInfinity;
    }

    /// <summary>Runs it as settled for this long, and leaves it idle.</summary>
    public void Advance(double hours)
    {
        double netMw = rateMw + StoredInflowMw;
        rateMw = 0;
        passedMw = 0;
        if (netMw == 0)
            return;
        double mwh = LeftMwh + netMw * hours;

        // A step's last instant is not split off, and so may leave a sliver at either end.
        double sliverMwh = Tolerance.InstantH * double.MaxNative(rankingMw, Math.Abs(netMw));
        if (mwh < sliverMwh)
            mwh = 0;
        else if (netMw > 0 && mwh > limits.FullMwh - sliverMwh)
            mwh = limits.FullMwh;
        SetLeft(mwh);
    }

    private void SetLeft(double mwh)
    {
        LeftMwh = mwh;
        IsFull = mwh >= limits.FullMwh;
        LeftH = mwh * hoursPerMwh;
    }

    private void SetLimits(int step)
    {
        gains = model.Losses.At(step);
        limits = model.At(step, gains);
        intakeMw = limits.IntakeMw;
        double mw = limits.DischargeMw > Tolerance.NoiseMw ? limits.DischargeMw : model.Highest.DischargeMw;
        if (mw == rankingMw && !model.Losses.Change)
            return;
        rankingMw = mw;
        hoursPerMwh = 1 / mw;

        // The power to draw for an hour in order to gain an hour of running.
        drawMw = mw / gains.Charge;
    }
}
