namespace GenBatch.Engine.Simulation;

/// <summary>
/// A wish to move power when there may not be enough for all: a store that would charge or discharge, an area's water
/// that would run, or an area that would import.
/// </summary>
internal sealed class Claim(int area)
{
    public int Area { get; } = area;

    /// <summary>
    /// The lowest is served first. It rises as the claim is served, so the others come level in time.
    /// </summary>
    public double RankH { get; set; }

    /// <summary>The power that raises the rank by an hour in an hour. Claims of equal rank share by it.</summary>
    public double WeightMw { get; set; }

    /// <summary>The most that it can use.</summary>
    public double MostMw { get; set; }

    /// <summary>As much of <see cref="MostMw"/> as its own area calls for. That goes before any claim's rest.</summary>
    public double OwnMw { get; set; }

    /// <summary>
    /// The grant that would raise its rank as fast as that rises anyway, as a store's does by inflow.
    /// </summary>
    public double HeadStartMw { get; set; }

    public double GrantedMw { get; set; }

    /// <summary>How fast the rank rises, in hours for each hour.</summary>
    public double Pace => (GrantedMw + HeadStartMw) / WeightMw;

    /// <summary>Working state of <see cref="Rationing"/>: the grant has reached one of its bounds.</summary>
    public bool IsSettled { get; set; }

    public void Ask(double rankH, double weightMw, double mostMw)
    {
        RankH = rankH;
        WeightMw = weightMw;
        MostMw = mostMw;
        OwnMw = 0;
        HeadStartMw = 0;
        GrantedMw = 0;
    }
}
