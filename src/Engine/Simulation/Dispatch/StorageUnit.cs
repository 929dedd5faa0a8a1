namespace GenBatch.Engine.Simulation;

/// <summary>The state of one store. Dispatch ranks it by the time that it could run at full power.</summary>
internal sealed class StorageUnit(StoreModel model, int number)
{
    private readonly double chargeGain = model.ChargeGain;
    private readonly double inflowGain = model.InflowGain;
    private readonly bool everCharges = model.Highest.ChargeMw > 0;
    private StoreLimits limits;

    // The power by which it is ranked. In a step with none, that is its highest.
    private double rankingMw;
    private double hoursPerMwh;
    private double drawMw;
    private bool isAvailable;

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

    public bool IsFull => LeftMwh >= limits.FullMwh;

    /// <summary>The inflow that it could send straight to the grid.</summary>
    public double ThroughMw { get; private set; }

    /// <summary>The power that is left for its stored energy, if it has any.</summary>
    public double UsableMw => isAvailable && LeftMwh > 0 ? limits.PowerMw - ThroughMw : 0;

    /// <summary>Whether it would take power from the grid, now or once it is back in service.</summary>
    public bool HasRoom => everCharges && !IsFull;

    /// <summary>A store that is giving power does not charge at the same time.</summary>
    public bool CanCharge => isAvailable && !IsFull && limits.ChargeMw > 0 && rateMw == 0 && passedMw == 0;

    private double StoredInflowMw => (limits.InflowMw - passedMw) * inflowGain;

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
        double keptMwh = step == 0 ? LeftMwh : LeftMwh * model.KeptPerStep;
        SetLeft(double.MinNative(keptMwh, limits.FullMwh));
    }

    public void UpdateAvailability(long[] slots)
    {
        isAvailable = slots[model.Slot] == 0;
        ThroughMw = isAvailable ? double.MinNative(limits.InflowMw, limits.PowerMw) : 0;
    }

    /// <summary>Inflows share a shortfall in proportion.</summary>
    public Claim AskToPassInflow()
    {
        Claim.Ask(rankH: 0, weightMw: ThroughMw, mostMw: ThroughMw);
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
        Claim.Ask(rankH: LeftH, weightMw: drawMw, mostMw: limits.ChargeMw);
        if (limits.InflowMw > 0)
            Claim.HeadStartMw = StoredInflowMw / chargeGain;
        return Claim;
    }

    public void PassInflow(double mw) => passedMw = mw;

    public void DischargeAsGranted() => rateMw = -Claim.GrantedMw;

    public void ChargeAsGranted() => rateMw = Claim.GrantedMw * chargeGain;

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
        LeftH = mwh * hoursPerMwh;
    }

    private void SetLimits(int step)
    {
        limits = model.At(step);
        double mw = limits.PowerMw > Tolerance.NoiseMw ? limits.PowerMw : model.Highest.PowerMw;
        if (mw == rankingMw)
            return;
        rankingMw = mw;
        hoursPerMwh = 1 / mw;

        // The power to draw for an hour in order to gain an hour of running.
        drawMw = mw / chargeGain;
    }
}
