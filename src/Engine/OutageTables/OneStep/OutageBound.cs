using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.OutageTables;

/// <summary>Figures that a fleet's outage cannot pass, which bound its loss by Bennett's inequality.</summary>
/// <param name="MeanMw">Its mean.</param>
/// <param name="SquaresMw2">The sum of the machines' mean squared outages.</param>
/// <param name="LargestMw">The outage of any one machine.</param>
/// <param name="SpanMw">That of all the machines.</param>
internal readonly record struct OutageBound(double MeanMw, double SquaresMw2, double LargestMw, double SpanMw)
{
    /// <summary>The same once each outage has been split between two cells of a grid.</summary>
    public OutageBound RoundedTo(double stepMw) =>
        new(MeanMw, SquaresMw2 + stepMw * MeanMw, LargestMw + stepMw, double.PositiveInfinity);

    public Loss At(double reserveMw)
    {
        double mostMw = SquaresMw2 > 0 ? SpanMw : 0;
        if (reserveMw + Milliwatts.LossToleranceMw / 2 >= mostMw)
            return default;
        double excessMw = reserveMw - MeanMw;
        double atMeanMw = Math.Sqrt(SquaresMw2);
        if (excessMw <= 0.1 * atMeanMw)
            return new Loss(1, atMeanMw + Math.Abs(excessMw));
        double ratio = Math.Min(1e300, LargestMw * excessMw / SquaresMw2);
        double tiltPerMw = PortableMath.Log(1 + ratio) / LargestMw;
        double exponent = excessMw / LargestMw - tiltPerMw * (excessMw + SquaresMw2 / LargestMw);
        double probability = Math.Min(1, PortableMath.Exp(exponent));
        return new Loss(probability, Math.Min(atMeanMw, probability / (Math.E * tiltPerMw)));
    }
}
