namespace GenBatch.Engine.Simulation;

/// <summary>
/// The state of one store, or of several identical ones that never fail and so stay equal. Its charge is kept as the
/// time that it could run at full power, which is what dispatch ranks by.
/// </summary>
internal sealed class StorageUnit(Storage storage, int copies, int area, int history)
{
    public int Area { get; } = area;

    /// <summary>Its number in <see cref="OutageHistories"/>.</summary>
    public int History { get; } = history;

    public double PowerMw { get; } = storage.PowerMw * copies;

    public double ChargeMw { get; } = storage.Efficiency > 0 ? (storage.ChargeMw ?? storage.PowerMw) * copies : 0;

    public double FullH { get; } = storage.EnergyMwh / storage.PowerMw;

    public double InitialH { get; } = storage.InitialCharge * (storage.EnergyMwh / storage.PowerMw);

    /// <summary>Hours of running gained in an hour of charging at <see cref="ChargeMw"/>.</summary>
    public double GainPerH { get; } = (storage.ChargeMw ?? storage.PowerMw) * storage.Efficiency / storage.PowerMw;

    /// <summary>How long it could now run at full power.</summary>
    public double LeftH { get; set; }

    public bool IsAvailable { get; set; }

    /// <summary>The change in <see cref="LeftH"/> per hour: −1 at full discharge.</summary>
    public double Rate { get; set; }

    public bool CanRun => IsAvailable && LeftH > 0;

    public double UsableMw => CanRun ? PowerMw : 0;

    public bool HasRoom => LeftH < FullH && ChargeMw > 0;

    /// <summary>A store that is discharging does not charge at the same time.</summary>
    public bool WantsCharge => IsAvailable && HasRoom && Rate == 0;
}
