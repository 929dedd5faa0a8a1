using GenBatch.Engine.Demand;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Makes the chains of a system's outage laws as they are needed, and keeps as many as fit in a budget. A chain that is
/// not kept is made again for every sixteen years, which changes the time taken and nothing else.
/// </summary>
internal sealed class StepChains(Timeline timeline)
{
    public const long MostBytes = 200L << 20;

    private readonly Dictionary<OutageLaw, int> numbers = [];
    private readonly List<OutageLaw> laws = [];

    // By weather year, then by the law's number.
    private readonly Dictionary<int, StepChain?[]> kept = [];
    private long keptBytes;

    // For the chains that do not fit: one without a derated state and one with, and what each now holds.
    private readonly StepChain?[] passing = new StepChain?[2];
    private readonly (int Law, int WeatherYear)?[] passingFor = new (int, int)?[2];

    private int MostSteps => timeline.Period.MostSteps;

    private OutageOdds Odds => field ??= new OutageOdds(timeline);

    private double[][] Leaving => field ??= [new double[MostSteps], new double[MostSteps], new double[MostSteps]];

    /// <returns>The number by which to ask for its chains. Equal laws get the same.</returns>
    public int Add(OutageLaw law)
    {
        if (numbers.TryAdd(law, laws.Count))
            laws.Add(law);
        return numbers[law];
    }

    /// <returns>A chain that holds until the next is asked for.</returns>
    public StepChain Of(int law, int weatherYear)
    {
        if (!kept.TryGetValue(weatherYear, out var chains))
        {
            chains = new StepChain?[laws.Count];
            kept.Add(weatherYear, chains);
        }
        return chains[law] ?? Make(law, weatherYear, chains);
    }

    private StepChain Make(int law, int weatherYear, StepChain?[] ofYear)
    {
        bool hasDerated = laws[law].Dfor is not null;
        long bytes = StepChain.BytesFor(MostSteps, hasDerated);
        StepChain? chain;
        if (keptBytes + bytes <= MostBytes)
        {
            keptBytes += bytes;
            chain = new StepChain(MostSteps, hasDerated);
        }
        else
        {
            chain = TakeFromAnotherYear(law);
        }
        ofYear[law] = chain;
        if (chain is null)
        {
            int kind = hasDerated ? 1 : 0;
            chain = passing[kind] ?? new StepChain(MostSteps, hasDerated);
            passing[kind] = chain;
            if (passingFor[kind] == (law, weatherYear))
                return chain;
            passingFor[kind] = (law, weatherYear);
        }
        Odds.Fill(laws[law], weatherYear);
        chain.Fill(Odds, Leaving);
        return chain;
    }

    /// <summary>The year at hand is used many times running, so it is worth more than any other.</summary>
    private StepChain? TakeFromAnotherYear(int law)
    {
        var holder = kept.Values.LastOrDefault(chains => chains[law] is not null);
        var chain = holder?[law];
        holder?[law] = null;
        return chain;
    }
}
