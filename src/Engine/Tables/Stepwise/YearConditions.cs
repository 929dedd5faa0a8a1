using GenBatch.Engine.Demand;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine.Tables;

/// <summary>The conditions of a <see cref="VaryingFleet"/> in each step of one weather year.</summary>
internal sealed class YearConditions
{
    private static readonly StepValues One = new(1);

    private readonly Timeline timeline;
    private readonly StepValues[] ratings;
    private readonly (StepValues? Probability, double Scale, StepValues Factor)[] odds;

    public YearConditions(VaryingFleet fleet, Period period, int weatherYear, CancellationToken cancellation)
    {
        timeline = new Timeline(period);
        WeatherYear = weatherYear;
        ratings = Array.ConvertAll(fleet.Ratings, rating => Of(rating) ?? One);
        var lingering = new Dictionary<OutageLaw, StepValues>();
        var outageOdds = new OutageOdds(timeline);
        foreach (var law in fleet.LingeringLaws)
        {
            cancellation.ThrowIfCancellationRequested();
            outageOdds.Fill(law, weatherYear);
            lingering.Add(law, new StepValues(outageOdds.Out.ToArray(), slotOfStep: null, points: null, scale: 1));
        }
        odds = [.. fleet.Odds.Select(source => (ProbabilityOf(source), source?.Scale ?? 1, Of(source?.Factor) ?? One))];

        StepValues? ProbabilityOf(OddsSource? source) => source?.Rates is { } law ? lingering[law] : Of(source?.For);
    }

    public int WeatherYear { get; }

    public StepValues? Of(Varying? quantity) => quantity is null ? null : timeline.Of(quantity, WeatherYear);

    /// <summary>One of the conditions, by its place.</summary>
    public double ValueOf(int condition, int step)
    {
        if (condition < ratings.Length)
            return ratings[condition][step];
        var (probabilities, scale, factor) = odds[condition - ratings.Length];
        double probability = probabilities?[step] ?? 1;

        // The area's scale leaves a machine that is certain to be out as it is.
        return (probability < 1 ? probability * scale : 1) * factor[step];
    }

    public void Read(int step, Span<double> conditions)
    {
        for (int condition = 0; condition < conditions.Length; condition++)
            conditions[condition] = ValueOf(condition, step);
    }
}
