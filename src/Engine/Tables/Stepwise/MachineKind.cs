using GenBatch.Engine.Fleets;
using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Tables;

/// <summary>
/// What moves the outage probabilities of some machines in proportion: a factor, times a probability if that varies.
/// </summary>
/// <param name="For">The probability in each step, if that is given.</param>
/// <param name="Rates">The law that gives the probability from rates that vary, with no factor and no scale.</param>
/// <param name="Scale">What multiplies either of those.</param>
/// <param name="Factor">The outage factor.</param>
internal sealed record OddsSource(Varying? For, OutageLaw? Rates, double Scale, Varying? Factor);

/// <summary>Machines that are the same in every step.</summary>
internal sealed record MachineKind
{
    public MachineKind(Unit unit, Role role, double outageScale)
    {
        Role = role;
        Rating = unit.Rating;
        CapacityMilliwatts = Milliwatts.From(unit.CapacityMw);
        var levels = new List<(long Lost, double Probability)>();
        if (unit.Law is { } law && CapacityMilliwatts > 0)
        {
            long deratedLost = CapacityMilliwatts - Milliwatts.From(unit.DeratedMw ?? unit.CapacityMw);
            if (law.Dfor is { } deratedRate and > 0 && deratedLost > 0)
                levels.Add((deratedLost, deratedRate * law.Scale));
            var (odds, outRate) = Factored(law);
            levels.Add((CapacityMilliwatts, outRate));
            Odds = odds;
        }
        else
        {
            var states = StateModel.Of(unit, outageScale);
            var all = states.Probabilities.Select((probability, state) => (states.LostMilliwatts(state), probability));
            levels.AddRange(all.Where(level => level is (> 0, > 0)));
        }

        // A machine that has run out of energy gives nothing, though it may have no such state of its own.
        bool canGiveNothing = levels.Exists(level => level.Lost == CapacityMilliwatts);
        if (role == Role.EnergyLimited && CapacityMilliwatts > 0 && !canGiveNothing)
            levels.Add((CapacityMilliwatts, 0));
        LostMilliwatts = [.. levels.Select(level => level.Lost)];
        Probabilities = [.. levels.Select(level => level.Probability)];
    }

    public Role Role { get; }

    public Varying? Rating { get; }

    /// <summary>Null if the probabilities never change.</summary>
    public OddsSource? Odds { get; }

    public long CapacityMilliwatts { get; }

    /// <summary>The outages that can occur, in rising order and before the rating.</summary>
    public long[] LostMilliwatts { get; }

    /// <summary>Those of the outages. The last is still to be multiplied by the value of any odds.</summary>
    public double[] Probabilities { get; }

    /// <summary>Writes the probability of each outage, when the odds have this value.</summary>
    /// <param name="odds">The value of <see cref="Odds"/>.</param>
    /// <param name="energyFactor">Singh's factor on the machine's availability.</param>
    /// <param name="levels">As long as <see cref="Probabilities"/>.</param>
    /// <returns>The probability of no outage.</returns>
    public double Fill(double odds, double energyFactor, Span<double> levels)
    {
        double up = 1;
        for (int level = levels.Length - 1; level >= 0; level--)
        {
            // The full outage comes first, and a derated state gives way to it.
            double wanted = level == levels.Length - 1 ? Probabilities[level] * odds : Probabilities[level];
            double probability = double.MinNative(up, wanted);
            up -= probability;
            levels[level] = probability * energyFactor;
        }
        if (energyFactor < 1 && levels.Length > 0)
            levels[^1] += 1 - energyFactor;
        return levels.Length > 0 ? up * energyFactor : 1;
    }

    public bool Equals(MachineKind? other) =>
        Role == other?.Role
        && CapacityMilliwatts == other.CapacityMilliwatts
        && Rating == other.Rating
        && Odds == other.Odds
        && LostMilliwatts.SequenceEqual(other.LostMilliwatts)
        && Probabilities.SequenceEqual(other.Probabilities);

    public override int GetHashCode() => HashCode.Combine(CapacityMilliwatts, Probabilities.Sum(), Rating, Odds);

    /// <summary>
    /// Parts a law into what varies and a number, so that units which differ only in that number share the rest.
    /// Their product, up to 1, is what <see cref="Weather.OutageOdds"/> gives.
    /// </summary>
    private static (OddsSource Odds, double OutRate) Factored(OutageLaw law)
    {
        var figures = law.Figures;
        double? rate = figures.For?.OnlyValue();
        if (figures.For is null)
        {
            double? mttrH = figures.MttrH?.OnlyValue();
            rate = (1 - (law.Dfor ?? 0)) * mttrH / (figures.MttfH?.OnlyValue() + mttrH);
        }
        if (rate is { } steady)
            return (new OddsSource(null, null, 1, figures.Factor), steady < 1 ? steady * law.Scale : 1);
        var rates = figures.For is null ? new OutageLaw(figures with { Factor = null }, 1, law.Dfor, null) : null;
        return (new OddsSource(figures.For, rates, law.Scale, figures.Factor), 1);
    }
}
