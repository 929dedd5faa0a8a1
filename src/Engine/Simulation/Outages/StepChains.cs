using GenBatch.Engine.Demand;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Makes the chains of a system's outage laws and envelopes as they are needed, and keeps as many as fit in a budget.
/// One that is not kept is made again when it is next needed, which changes the time taken and nothing else.
/// </summary>
internal sealed class StepChains(Timeline timeline, Clock clock)
{
    /// <summary>Beyond this, chains are made again for every batch of years, which is slow.</summary>
    public const long MostBytes = 256L << 20;

    // Beyond this, a recipe keeps no more weather years. Its chain is then made again for each part, which costs
    // little.
    private const long MostBytesForMoreYears = 64L << 20;

    // Each recipe is an OutageLaw or an Envelope.
    private readonly Dictionary<object, int> numbers = [];
    private readonly List<object> recipes = [];

    // By recipe: its chains by weather year, and the year of the one made last.
    private readonly List<Dictionary<int, object>> kept = [];
    private readonly List<int> latestYears = [];
    private long keptBytes;

    // Recipes that found the budget spent pass one chain of each size among them. By size, this is who has it.
    private readonly Dictionary<long, int> overdrawn = [];

    public double StepH => timeline.Period.StepHours;

    public Lot Lot => field ??= new Lot(clock);

    public Thinning Thinning => field ??= new Thinning(Lot);

    private int MostSteps => timeline.Period.MostSteps;

    private OutageOdds Odds => field ??= new OutageOdds(timeline);

    private double[][] Leaving => field ??= [new double[MostSteps], new double[MostSteps], new double[MostSteps]];

    /// <returns>The number by which to ask for its chains. Equal laws get the same.</returns>
    public int Add(OutageLaw law) => NumberOf(law);

    /// <inheritdoc cref="Add(OutageLaw)"/>
    public int Add(Envelope envelope) => NumberOf(envelope);

    /// <returns>A chain that holds until the next is asked for.</returns>
    public StepChain OfLaw(int number, int weatherYear)
    {
        if (kept[number].TryGetValue(weatherYear, out object? known))
            return (StepChain)known;
        var law = (OutageLaw)recipes[number];
        bool hasDerated = law.Dfor is not null;
        var chain = Reclaim(number, StepChain.BytesFor(MostSteps, hasDerated)) as StepChain;
        chain ??= new StepChain(MostSteps, hasDerated);
        Odds.Fill(law, weatherYear);
        chain.Fill(Odds, Leaving);
        Keep(number, weatherYear, chain);
        return chain;
    }

    /// <inheritdoc cref="OfLaw"/>
    public EnvelopeChain OfEnvelope(int number, int weatherYear)
    {
        if (kept[number].TryGetValue(weatherYear, out object? known))
            return (EnvelopeChain)known;
        var envelope = (Envelope)recipes[number];
        var chain = Reclaim(number, EnvelopeChain.BytesFor(MostSteps)) as EnvelopeChain ?? new EnvelopeChain(MostSteps);
        int steps = timeline.Period.Steps(weatherYear);
        var factor = timeline.Of(envelope.Factor, weatherYear);
        chain.Fill(envelope, factor, Leaving[0].AsSpan(0, steps), Leaving[1].AsSpan(0, steps));
        Keep(number, weatherYear, chain);
        return chain;
    }

    private int NumberOf(object recipe)
    {
        if (numbers.TryAdd(recipe, recipes.Count))
        {
            recipes.Add(recipe);
            kept.Add([]);
            latestYears.Add(-1);
        }
        return numbers[recipe];
    }

    private void Keep(int number, int weatherYear, object chain)
    {
        kept[number].Add(weatherYear, chain);
        latestYears[number] = weatherYear;
    }

    /// <summary>
    /// The year at hand is used many times running, so once the budget is spent it takes the place of the year before.
    /// </summary>
    /// <returns>A chain of this size to fill again; or null, if a new one is to be made.</returns>
    private object? Reclaim(int number, long bytes)
    {
        if (keptBytes + bytes <= (kept[number].Count == 0 ? MostBytes : MostBytesForMoreYears))
        {
            keptBytes += bytes;
            return null;
        }
        int giver = number;
        if (kept[number].Count == 0)
        {
            giver = overdrawn.GetValueOrDefault(bytes, number);
            overdrawn[bytes] = number;
        }
        kept[giver].Remove(latestYears[giver], out object? chain);
        return chain;
    }
}
