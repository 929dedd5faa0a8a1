using GenBatch.Engine.Demand;
using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Weather;

/// <summary>Works out the <see cref="StepOdds"/> of settled machines in one weather year.</summary>
internal sealed class TwoStateChains(Timeline timeline, int weatherYear)
{
    private readonly double stepH = timeline.Period.StepHours;
    private readonly OutageOdds odds = new(timeline);
    private readonly Dictionary<(OutageLaw, double), StepOdds> known = [];

    public StepOdds Of(Unit unit, StateModel states)
    {
        if (unit.Law is not { } law)
            return Steady(unit, states);
        double lostWhenDerated = unit.CapacityMw > 0 ? 1 - unit.DeratedMw / unit.CapacityMw ?? 0 : 0;
        if (!known.ContainsKey((law, lostWhenDerated)))
            known.Add((law, lostWhenDerated), Changing(law, lostWhenDerated, knowsTimes: unit.MttrH is not null));
        return known[(law, lostWhenDerated)];
    }

    /// <summary>If either would be over 1, both are divided by the larger, which keeps the outage rate.</summary>
    private static (double Fails, double Returns) InBalance(double rate, double returns)
    {
        if (rate <= 0 || rate >= 1)
            return rate <= 0 ? (0, 1) : (1, 0);
        double fails = returns * rate / (1 - rate);
        double larger = Math.Max(1, Math.Max(fails, returns));
        return (fails / larger, returns / larger);
    }

    private StepOdds Steady(Unit unit, StateModel states)
    {
        bool hasTwoStates = states.Count == 2 && states.AvailableMw[1] == 0;
        double rate = states.Probabilities[^1];
        if (!hasTwoStates)
            rate = states.CapacityMw > 0 ? 1 - states.MeanAvailableMw / states.CapacityMw : 0;
        double? repairH = unit.RepairTimeH();
        if (!hasTwoStates && states.HasFrequencies && !states.IsConstant)
            repairH = states.MeanStayH(0) * (1 - states.Probabilities[0]) / states.Probabilities[0];
        bool knowsTime = repairH is > 0 and < double.PositiveInfinity;
        var (fails, returns) = InBalance(rate, stepH / (knowsTime ? repairH : null) ?? stepH / StepOdds.AssumedRepairH);
        return new StepOdds([fails], [returns])
        {
            MergesStates = !hasTwoStates && rate > 0,
            AssumesRepairTime = !knowsTime && rate is > 0 and < 1,
        };
    }

    /// <summary>Machines return as usual, and as many fail as each step's probability then needs.</summary>
    private StepOdds Changing(OutageLaw law, double lostWhenDerated, bool knowsTimes)
    {
        odds.Fill(law, weatherYear);
        var fails = new double[odds.Out.Length];
        var returns = new double[odds.Out.Length];
        double before = 0;
        for (int step = 0; step < fails.Length; step++)
        {
            double rate = odds.Out[step] + odds.Derated(step) * lostWhenDerated;
            double usual = knowsTimes ? odds.Return[step] : Math.Min(1, stepH / StepOdds.AssumedRepairH);
            var (failing, returning) = step == 0 ? InBalance(rate, usual) : Between(before, rate, usual);
            fails[step] = failing;
            returns[step] = returning;
            before = rate;
        }
        return new StepOdds(fails, returns) { MergesStates = law.Dfor > 0, AssumesRepairTime = !knowsTimes };
    }

    private static (double Fails, double Returns) Between(double before, double rate, double usual)
    {
        double failing = Math.Clamp(rate - before * (1 - usual), 0, 1 - before);
        double fails = before < 1 ? failing / (1 - before) : 0;
        double returns = before > 0 ? (before + failing - rate) / before : usual;
        return (Math.Clamp(fails, 0, 1), Math.Clamp(returns, 0, 1));
    }
}
