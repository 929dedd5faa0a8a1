namespace GenBatch.Engine.Demand;

/// <summary>
/// Keeps the net loads of the last system, since a sweep over anything but load leaves them unchanged.
/// </summary>
internal sealed class NetLoadCache
{
    private readonly List<NetLoad> recent = [];

    /// <summary>The net load of one area of a system that has so many.</summary>
    public NetLoad For(Area area, Period period, int areas = 1)
    {
        foreach (var kept in recent)
        {
            if (kept.Suits(area, period))
                return kept;
        }
        // The areas of two systems are kept, for a scenario and its base.
        recent.RemoveRange(0, Math.Max(0, recent.Count + 1 - 2 * areas));
        recent.Add(new NetLoad(area, period));
        return recent[^1];
    }
}
