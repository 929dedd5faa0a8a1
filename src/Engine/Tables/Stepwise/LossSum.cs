using GenBatch.Engine.Methods;

namespace GenBatch.Engine.Tables;

/// <summary>The indices of some steps, and how exact they are.</summary>
/// <param name="Totals">They have no entries into loss.</param>
/// <param name="RoundedToMw">The finest grid of any step that was rounded; null if none was.</param>
/// <param name="DoubtH">How far off the hours of loss may be from steps that could not be made exact enough.</param>
internal readonly record struct LossSum(Totals Totals, double? RoundedToMw, double DoubtH)
{
    public static LossSum Read(BinaryReader reader)
    {
        double[] values = reader.ReadArray<double>();
        var totals = new Totals(values[0], values[1], values[2], 0, 0);
        return new LossSum(totals, values[3] > 0 ? values[3] : null, values[4]);
    }

    public void Write(BinaryWriter writer) =>
        writer.WriteArray([Totals.LoleH, Totals.LoleD, Totals.EueMwh, RoundedToMw ?? 0, DoubtH]);

    public LossSum Plus(double weight, LossSum other)
    {
        var totals = Totals;
        totals.Add(weight, other.Totals);
        double? finestMw = other.RoundedToMw < RoundedToMw ? other.RoundedToMw : RoundedToMw ?? other.RoundedToMw;
        return new LossSum(totals, finestMw, DoubtH + weight * other.DoubtH);
    }
}
