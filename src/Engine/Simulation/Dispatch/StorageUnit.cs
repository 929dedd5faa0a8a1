namespace GenBatch.Engine.Simulation;

/// <summary>
/// The state of one store, or of several identical ones that never fail and so stay equal. Its charge is kept as the
/// time that it could run at full power, which is what dispatch ranks by.
/// </summary>
internal sealed class StorageUnit(Storage storage, int copies, int area, int history)
{
    private readonly double powerMw = storage.PowerMw * copies;
    private readonly double chargeMw = storage.Efficiency > 0 ? (storage.ChargeMw ?? storage.PowerMw) * copies : 0;
    private readonly double fullH = storage.EnergyMwh / storage.PowerMw;

    // The power to draw for an hour in order to gain an hour of running.
    private readonly double drawMw = storage.PowerMw * copies / storage.Efficiency;

    private bool isAvailable;

    // The change in LeftH for each hour: −1 at full discharge.
    private double rate;

    /// <summary>What it asks of dispatch at this instant, and what it was granted.</summary>
    public Claim Claim { get; } = new(area);

    /// <summary>How long it could now run at full power.</summary>
    public double LeftH { get; private set; }

    public bool CanRun => isAvailable && LeftH > 0;

    public double UsableMw => CanRun ? powerMw : 0;

    public bool HasRoom => LeftH < fullH && chargeMw > 0;

    /// <summary>A store that is discharging does not charge at the same time.</summary>
    public bool CanCharge => isAvailable && HasRoom && rate == 0;

    public void StartYear()
    {
        LeftH = storage.InitialCharge * fullH;
        rate = 0;
    }

    public void UpdateAvailability(OutageHistories histories) => isAvailable = histories.LostMilliwatts(history) == 0;

    /// <summary>The store with the most time left ranks first.</summary>
    public Claim AskToDischarge()
    {
        Claim.Ask(rankH: -LeftH, weightMw: powerMw, mostMw: powerMw);
        return Claim;
    }

    /// <summary>The store with the least time left ranks first.</summary>
    public Claim AskToCharge()
    {
        Claim.Ask(rankH: LeftH, weightMw: drawMw, mostMw: chargeMw);
        return Claim;
    }

    /// <returns>The time until it is empty.</returns>
    public double DischargeAsGranted()
    {
        rate = -Claim.Pace;
        return LeftH / Claim.Pace;
    }

    /// <returns>The time until it is full.</returns>
    public double ChargeAsGranted()
    {
        rate = Claim.Pace;
        return (fullH - LeftH) / Claim.Pace;
    }

    /// <summary>Runs it as granted for this long, and leaves it idle.</summary>
    public void Advance(double hours)
    {
        LeftH += rate * hours;
        if (rate < 0 && LeftH < Tolerance.InstantH)
            LeftH = 0;
        else if (rate > 0 && LeftH > fullH - Tolerance.InstantH)
            LeftH = fullH;
        rate = 0;
    }
}
