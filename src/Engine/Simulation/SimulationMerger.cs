using GenBatch.Engine.Demand;
using GenBatch.Engine.Methods;
using GenBatch.Engine.Results;

namespace GenBatch.Engine.Simulation;

/// <summary>Merges a simulation's parts in order, applies the stopping rule and makes the estimates.</summary>
internal sealed class SimulationMerger(SimulationComputation plan) : Merger
{
    // An error estimated from fewer years is too unsure to stop on.
    private const int LeastYearsToStop = 1000;

    private readonly Period period = Period.Of(plan.Question.System);
    private readonly Moments moments = new(plan.Strata, plan.Layout.Count);
    private readonly WorstYears worst = new(plan.Strata.LevelWeights);
    private readonly RiskTally? risk = plan.Question.RiskMap ? new RiskTally(Period.Of(plan.Question.System)) : null;
    private readonly List<SimulationProgress> progress = [];
    private int partsWanted = plan.Method.TargetCov is null ? plan.PartCount : 1;

    public override int PartsWanted => partsWanted;

    private long Years => moments.Rounds * plan.Strata.Count;

    public override Assessment Finish(Workspace workspace)
    {
        var system = plan.Question.System;
        var areas = system.Areas.ByName(area => area.Name);
        NetLoad[] loads = [.. areas.Select(area => workspace.Get<NetLoadCache>().For(area, period, areas.Count))];
        var forecasts = Forecast.OfAreas(loads);
        double installedMw = system.InstalledMw();
        var indices = IndicesOf(0, period.Hours, installedMw, Forecast.Over(forecasts));
        var (p95Mwh, cvar95Mwh) = worst.Tail((double)moments.Rounds * plan.Strata.WeatherYears);
        Estimate deltaH = moments.Of(plan.Layout.DeltaLossH),
            deltaMwh = moments.Of(plan.Layout.DeltaUnservedMwh);
        return new Assessment(indices)
        {
            EueP95Mwh = p95Mwh,
            EueCvar95Mwh = cvar95Mwh,
            Difference = plan.Question.Baseline is null
                ? null
                : new Difference(deltaH.Mean, deltaMwh.Mean, deltaH.StandardError, deltaMwh.StandardError),
            Areas = !system.HasAreas()
                ? null
                :
                [
                    .. areas.Select(
                        (area, index) =>
                            new NamedIndices(
                                area.Name,
                                IndicesOf(
                                    1 + index,
                                    period.Hours,
                                    area.InstalledMw(),
                                    Forecast.Over(loads[index].Forecasts)
                                )
                            )
                    ),
                ],
            Ties = !system.HasAreas()
                ? null
                :
                [
                    .. system
                        .Ties.ByName(tie => tie.Name)
                        .Select(
                            (tie, index) =>
                                new TieUse(
                                    tie.Name,
                                    moments.Of(plan.Layout.Tie(index)).Mean,
                                    moments.Of(plan.Layout.Tie(index)).StandardError
                                )
                        ),
                ],
            WeatherYears =
                period.WeatherYears == 1
                    ? null
                    :
                    [
                        .. forecasts.Select(
                            (forecast, year) =>
                                new NamedIndices(
                                    period.NameOf(year),
                                    IndicesOf(0, period.Steps(year) * period.StepHours, installedMw, forecast, year)
                                )
                        ),
                    ],
            SimulationProgress = progress,
            EueDistribution = worst.Distribution(),
            RiskMap = risk?.ToMap(moments.Rounds),
            Warnings = Warning() is { } warning ? [warning] : null,
        };
    }

    private protected override void Read(int part, BinaryReader reader)
    {
        moments.Merge(reader.ReadArray<double>(), plan.RoundsBefore(part + 1) - plan.RoundsBefore(part));
        double[] riskSums = reader.ReadArray<double>();
        for (int i = 0; risk is not null && i < riskSums.Length; i++)
            risk.Sums[i] += riskSums[i];
        worst.Merge(reader);
        if (plan.Method.TargetCov is { } target)
            partsWanted = PartsToReach(target);
        if (moments.Rounds >= 2 && (IsComplete || progress.Count == 0 || Years >= 1.2 * progress[^1].Years))
        {
            Estimate lossH = moments.Of((int)Quantity.LossH),
                mwh = moments.Of((int)Quantity.UnservedMwh);
            progress.Add(new SimulationProgress(Years, lossH.Mean, lossH.StandardError, mwh.Mean, mwh.StandardError));
        }
    }

    /// <summary>The standard error of EUE as a share of it; null while no loss has been seen.</summary>
    private double? Cov() =>
        moments.Rounds >= 2 && moments.Of((int)Quantity.UnservedMwh) is { Mean: > 0 } mwh
            ? mwh.StandardError / mwh.Mean
            : null;

    private int PartsToReach(double target)
    {
        double? cov = Cov();
        if (cov <= target && Years >= LeastYearsToStop)
            return PartsMerged;
        double rounds = moments.Rounds * (cov is { } known ? Math.Min(1000, known * known / (target * target)) : 2);
        int low = PartsMerged + 1,
            high = plan.PartCount;
        while (low < high)
        {
            (low, high) =
                plan.RoundsBefore((low + high) / 2) < rounds ? ((low + high) / 2 + 1, high) : (low, (low + high) / 2);
        }

        return Math.Min(low, plan.PartCount);
    }

    private string? Warning() =>
        Cov() switch
        {
            null =>
                $"No loss of load was seen in {Years:N0} simulated years. The zeros say only that loss is rare, and their errors say nothing.",
            var cov when cov > plan.Method.TargetCov =>
                $"target_cov {plan.Method.TargetCov} was not reached in {Years:N0} years. Raise years.",
            _ => null,
        };

    private Indices IndicesOf(int zone, double hours, double installedMw, Forecast forecast, int? weatherYear = null)
    {
        Estimate Of(Quantity quantity) =>
            moments.Of(
                YearLayout.Of(zone, quantity),
                weatherYear is null
                    ? null
                    : stratum => plan.Strata.WeatherYearOf(stratum) % period.WeatherYears == weatherYear
            );

        Estimate lossH = Of(Quantity.LossH),
            peakD = Of(Quantity.PeakLossD),
            mwh = Of(Quantity.UnservedMwh);
        Estimate entries = Of(Quantity.Entries),
            days = Of(Quantity.LossDays);
        return new Indices(
            hours,
            lossH.Mean,
            peakD.Mean,
            mwh.Mean,
            entries.Mean,
            installedMw,
            forecast.PeakMw,
            forecast.EnergyMwh
        )
        {
            Sampling = new Sampling(
                weatherYear is null ? Years : Years / period.WeatherYears,
                lossH.StandardError,
                peakD.StandardError,
                mwh.StandardError,
                entries.StandardError,
                days.Mean,
                days.StandardError
            ),
        };
    }
}
