using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Weather;

/// <summary>
/// What an <see cref="OutageLaw"/> gives in each step of a weather year. Convolution and simulation both start from
/// this. One instance is filled again and again.
/// </summary>
internal sealed class OutageOdds(Timeline timeline)
{
    private readonly double[] outProbability = new double[timeline.Period.MostSteps];
    private readonly double[] returnProbability = new double[timeline.Period.MostSteps];
    private readonly double stepH = timeline.Period.StepHours;
    private OutageLaw? law;
    private int steps;

    /// <summary>By step, the probability of being fully out.</summary>
    public ReadOnlySpan<double> Out => outProbability.AsSpan(0, steps);

    /// <summary>
    /// By step, the probability that the time to repair gives of returning as the step starts. It is only the usual
    /// value: <see cref="Out"/> may fall or rise too fast for it.
    /// </summary>
    public ReadOnlySpan<double> Return => returnProbability.AsSpan(0, steps);

    /// <summary>The probability of the derated state, which gives way where full outages leave it no room.</summary>
    public double Derated(int step) => Math.Min(law?.Dfor * law?.Scale ?? 0, 1 - outProbability[step]);

    /// <summary>As <see cref="Return"/>, for the derated state.</summary>
    public double ReturnFromDerated(int step) => Math.Min(1, stepH / law?.DeratedMttrH ?? returnProbability[step]);

    public void Fill(OutageLaw newLaw, int weatherYear)
    {
        law = newLaw;
        steps = timeline.Period.Steps(weatherYear);
        var figures = law.Figures;
        var rate = ValuesOf(figures.For);
        var mttfH = ValuesOf(figures.MttfH);
        var mttrH = ValuesOf(figures.MttrH);
        if (rate is not null)
            FillFromProbability(rate, mttfH, mttrH, law.Dfor ?? 0);
        else if (mttfH is not null && mttrH is not null)
            FillFromRates(mttfH, mttrH, law.Dfor ?? 0);
        Multiply(ValuesOf(figures.Factor) ?? new StepValues(1), law.Scale);

        StepValues? ValuesOf(Varying? quantity) => quantity is null ? null : timeline.Of(quantity, weatherYear);
    }

    private void FillFromProbability(StepValues rate, StepValues? mttfH, StepValues? mttrH, double deratedRate)
    {
        for (int step = 0; step < steps; step++)
        {
            double probability = rate[step];
            outProbability[step] = probability;

            // With neither time only convolution can take the machine, and that has no use for this.
            double repairH = 0;
            if (mttrH is not null)
                repairH = mttrH[step];
            else if (mttfH is not null && probability > 0)
                repairH = probability * mttfH[step] / Math.Max(0, 1 - probability - deratedRate);
            returnProbability[step] = repairH > stepH ? stepH / repairH : 1;
        }
    }

    /// <summary>A year starts in the steady state of its first step, and each step's own rates carry it on.</summary>
    private void FillFromRates(StepValues mttfH, StepValues mttrH, double deratedRate)
    {
        double probability = 0;
        for (int step = 0; step < steps; step++)
        {
            double fails = stepH / mttfH[step];
            double returns = stepH / mttrH[step];
            double larger = double.MaxNative(fails, returns);
            if (larger > 1)
            {
                fails /= larger;
                returns /= larger;
            }
            if (step == 0)
                probability = fails / (fails + returns);
            else
                probability = probability * (1 - returns) + (1 - probability) * fails;
            outProbability[step] = probability * (1 - deratedRate);
            returnProbability[step] = returns;
        }
    }

    private void Multiply(StepValues factor, double scale)
    {
        for (int step = 0; step < steps; step++)
        {
            double probability = outProbability[step];

            // The area's scale leaves a machine that is certain to be out as it is.
            double scaled = probability < 1 ? probability * scale : 1;
            outProbability[step] = double.MinNative(1, scaled * factor[step]);
        }
    }
}
