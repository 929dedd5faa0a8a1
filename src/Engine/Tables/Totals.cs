using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Tables;

/// <summary>The indices that add up over weeks, forecast levels and weather years.</summary>
/// <param name="LoleH">The expected hours of loss.</param>
/// <param name="LoleD">The expected daily peaks in loss.</param>
/// <param name="EueMwh">The expected unserved energy.</param>
/// <param name="GenerationEntries">Entries into loss by a unit's transition.</param>
/// <param name="LoadEntries">Entries into loss between two steps.</param>
internal record struct Totals(double LoleH, double LoleD, double EueMwh, double GenerationEntries, double LoadEntries)
{
    public readonly double Entries => GenerationEntries + LoadEntries;

    /// <summary>The mean, by the weights of the weather years.</summary>
    public static Totals MeanOf(Totals[] byWeatherYear, Period period)
    {
        Totals mean = default;
        for (int year = 0; year < byWeatherYear.Length; year++)
            mean.Add(period.WeightOf(year) / byWeatherYear.Length, byWeatherYear[year]);
        return mean;
    }

    public void Add(double weight, Totals other)
    {
        LoleH += weight * other.LoleH;
        LoleD += weight * other.LoleD;
        EueMwh += weight * other.EueMwh;
        GenerationEntries += weight * other.GenerationEntries;
        LoadEntries += weight * other.LoadEntries;
    }
}
