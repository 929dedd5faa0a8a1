using GenBatch.Engine.Demand;
using GenBatch.Engine.Methods;
using GenBatch.Engine.Results;

namespace GenBatch.Engine.Simulation;

/// <summary>Merges a simulation's parts in order, applies the stopping rule and makes the estimates.</summary>
internal sealed class SimulationMerger(SimulationComputation plan) : Merger
{
    // An error estimated from fewer years is too unsure to stop on.
    private const int LeastYearsToStop = 1000;

    private readonly PowerSystem system = plan.Question.System;
    private readonly Period period = Period.Of(plan.Question.System);
    private readonly Moments moments = new(plan.Strata, plan.Layout.Count);
    private readonly WorstYears worst = new(plan.Strata);
    private readonly RiskTally? risk = plan.Question.RiskMap ? new RiskTally(Period.Of(plan.Question.System)) : null;
    private readonly List<SimulationProgress> progress = [];
    private readonly bool isRandom = Component.CanAnyFail(plan.Question.System);
    private int partsWanted = plan.Method.TargetCov is null ? plan.PartCount : 1;

    public override int PartsWanted => partsWanted;

    private long Years => moments.Rounds * plan.Strata.Count;

    private long LossYears => moments.Total(YearLayout.OfSystem(LossMeasure.LossYears));

    public override Assessment Finish(Workspace workspace)
    {
        var areas = system.Areas.ByName(area => area.Name);
        NetLoad[] loads = [.. areas.Select(area => workspace.Get<NetLoadCache>().For(area, period, areas.Count))];
        var forecasts = Forecast.OfAreas(loads);
        var (p95Mwh, cvar95Mwh) = worst.Tail((double)moments.Rounds * plan.Strata.WeatherYears);
        var indices = IndicesOf(YearLayout.SystemZone, system.InstalledMw(), Forecast.Over(forecasts, period));
        var byArea = system.HasAreas() ? ByArea(areas, loads) : null;
        return new Assessment(indices)
        {
            Timing = plan.Timing,
            EueP95Mwh = p95Mwh,
            EueCvar95Mwh = cvar95Mwh,
            Difference = plan.Question.Baseline is null ? null : DifferenceFromBaseline(),
            Areas = byArea,
            Ties = system.HasAreas() ? ByTie() : null,
            WeatherYears = period.WeatherYears > 1 ? ByWeatherYear(forecasts) : null,
            SimulationProgress = progress,
            EueDistribution = worst.Distribution(),
            RiskMap = risk?.ToMap(moments.Rounds),
            Warnings = Warnings(indices, byArea ?? []),
        };
    }

    private protected override void Read(int part, BinaryReader reader)
    {
        moments.Merge(reader.ReadArray<double>(), plan.RoundsIn(part));
        double[] riskSums = reader.ReadArray<double>();
        risk?.Merge(riskSums);
        worst.Merge(reader);
        if (plan.Method.TargetCov is { } target)
            partsWanted = PartsToReach(target);

        bool isProgressDue = IsComplete || progress.Count == 0 || Years >= 1.2 * progress[^1].Years;
        if (isProgressDue && moments.Rounds >= 2)
        {
            var lossH = moments.Of(YearLayout.OfSystem(LossMeasure.LossH));
            var mwh = moments.Of(YearLayout.OfSystem(LossMeasure.UnservedMwh));
            progress.Add(new SimulationProgress(Years, lossH.Mean, lossH.StandardError, mwh.Mean, mwh.StandardError));
        }
    }

    /// <summary>The standard error of EUE as a share of it; null while no loss has been seen.</summary>
    private double? Cov()
    {
        if (moments.Rounds < 2)
            return null;
        var mwh = moments.Of(YearLayout.OfSystem(LossMeasure.UnservedMwh));
        return mwh.Mean > 0 ? mwh.StandardError / mwh.Mean : null;
    }

    /// <summary>An error that rests on few losses is most often too small, so it does not count.</summary>
    private bool IsMet(double targetCov) => Cov() <= targetCov && (LossYears >= Sampling.LeastLossYears || !isRandom);

    /// <summary>By what factor the years must grow, as far as can now be told.</summary>
    private double GrowthToMeet(double targetCov)
    {
        if (Cov() is not { } cov)
            return 2;
        // The error falls with the square root of the years.
        double forError = cov * cov / (targetCov * targetCov);
        double forLosses = (double)Sampling.LeastLossYears / LossYears;
        return Math.Min(1000, Math.Max(forError, forLosses));
    }

    private int PartsToReach(double targetCov)
    {
        if (IsMet(targetCov) && Years >= LeastYearsToStop)
            return PartsMerged;
        double rounds = moments.Rounds * GrowthToMeet(targetCov);

        int low = PartsMerged + 1;
        int high = plan.PartCount;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (plan.RoundsBefore(middle) < rounds)
                low = middle + 1;
            else
                high = middle;
        }
        return Math.Min(low, plan.PartCount);
    }

    private List<string>? Warnings(Indices indices, NamedIndices[] byArea)
    {
        if (!isRandom)
            return null;
        List<string> warnings = [.. SampleSize.Warnings(indices, byArea)];
        if (plan.Method.TargetCov is { } target && LossYears > 0 && !IsMet(target))
            warnings.Add($"target_cov {target} was not reached in {Years:N0} years. Raise years.");
        return warnings.Count > 0 ? warnings : null;
    }

    private Difference DifferenceFromBaseline()
    {
        var lossH = DeltaOf(LossMeasure.LossH);
        var mwh = DeltaOf(LossMeasure.UnservedMwh);
        return new Difference(lossH.Mean, mwh.Mean, lossH.StandardError, mwh.StandardError)
        {
            LoleDSe = DeltaOf(LossMeasure.PeakLossD).StandardError,
            LossDaysSe = DeltaOf(LossMeasure.LossDays).StandardError,
        };
    }

    /// <summary>A difference has had the weights of the weather years already.</summary>
    private Estimate DeltaOf(LossMeasure measure) => moments.Of(plan.Layout.Delta(measure), plan.Strata.EvenWeightOf);

    private NamedIndices[] ByArea(IReadOnlyList<Area> areas, NetLoad[] loads)
    {
        var results = new NamedIndices[areas.Count];
        for (int area = 0; area < results.Length; area++)
        {
            var forecast = Forecast.Over(loads[area].Forecasts, period);
            var indices = IndicesOf(YearLayout.ZoneOf(area), areas[area].InstalledMw(), forecast);
            results[area] = new NamedIndices(areas[area].Name, indices);
        }
        return results;
    }

    private TieUse[] ByTie()
    {
        var ties = system.Ties.ByName(tie => tie.Name);
        var results = new TieUse[ties.Count];
        for (int tie = 0; tie < results.Length; tie++)
        {
            var bindingH = moments.Of(plan.Layout.Tie(tie));
            results[tie] = new TieUse(ties[tie].Name, bindingH.Mean, bindingH.StandardError);
        }
        return results;
    }

    private NamedIndices[] ByWeatherYear(Forecast[] forecasts)
    {
        double installedMw = system.InstalledMw();
        var results = new NamedIndices[forecasts.Length];
        for (int year = 0; year < results.Length; year++)
        {
            var indices = IndicesOf(YearLayout.SystemZone, installedMw, forecasts[year], year);
            results[year] = new NamedIndices(period.NameOf(year), indices);
        }
        return results;
    }

    /// <summary>A zone's indices in one weather year, or over all of them.</summary>
    private Indices IndicesOf(int zone, double installedMw, Forecast forecast, int? weatherYear = null)
    {
        double hours = period.Hours;
        long years = Years;
        Func<int, double>? weightOf = null;
        if (weatherYear is { } chosen)
        {
            hours = period.HoursOf(chosen);
            years /= period.WeatherYears;
            weightOf = stratum =>
                plan.Strata.WeatherYearOf(stratum) % period.WeatherYears == chosen
                    ? plan.Strata.EvenWeightOf(stratum)
                    : 0;
        }

        var lossH = EstimateOf(LossMeasure.LossH);
        var peakD = EstimateOf(LossMeasure.PeakLossD);
        var mwh = EstimateOf(LossMeasure.UnservedMwh);
        var entries = EstimateOf(LossMeasure.Entries);
        var days = EstimateOf(LossMeasure.LossDays);
        var sampling = new Sampling(
            years,
            lossH.StandardError,
            peakD.StandardError,
            mwh.StandardError,
            entries.StandardError,
            days.Mean,
            days.StandardError
        )
        {
            LossYears = moments.Total(YearLayout.Of(zone, LossMeasure.LossYears), weightOf),
        };
        var (peakMw, energyMwh) = forecast;
        return new Indices(hours, lossH.Mean, peakD.Mean, mwh.Mean, entries.Mean, installedMw, peakMw, energyMwh)
        {
            Sampling = sampling,
        };

        Estimate EstimateOf(LossMeasure measure) => moments.Of(YearLayout.Of(zone, measure), weightOf);
    }
}
