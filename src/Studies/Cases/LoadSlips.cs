using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>Warns of loads that can be run but are probably not what was meant, once for each kind of slip.</summary>
internal sealed class LoadSlips(CaseSpace space, Problems problems)
{
    private const string LoadKey = "load";
    private const string UncertaintyKey = "uncertainty_pct";

    /// <summary>A smaller peak than this share of the fleet is probably in GW, or only a shape.</summary>
    private const double LeastShareOfFleet = 0.05;

    /// <summary>One area may well generate mostly for others.</summary>
    private const double LeastShareOfAreaFleet = 0.002;

    /// <summary>A scenario or a sweep may outgrow the fleet on purpose, but hardly so many times over.</summary>
    private const double MostTimesSupply = 10;

    /// <summary>A few percent of peak load is enough to double the risk.</summary>
    private const double LeastMeanShareOfPeak = 0.97;

    private const double LeastLikelyUncertaintyPct = 0.5;
    private const double LeastPeakMwBesideShape = 100;

    private readonly HashSet<Slip> reported = [];

    /// <summary>The point at which the fleet was last added up. A sweep seldom changes it.</summary>
    private SurveyedPoint? measured;

    private double fleetMw;

    private enum Slip
    {
        LargePeak,
        SmallPeak,
        PinnedPeak,
        FractionForPercent,
        UnscaledProfile,
    }

    public void Check(SurveyedPoint surveyed)
    {
        if (surveyed.Index == 0)
            CheckFirst(surveyed);
        CheckPeak(surveyed);
        foreach (var area in surveyed.Point.System.Areas)
        {
            if (area.Load is not { } load)
                continue;
            CheckPinnedPeak(area, load, surveyed);
            CheckUncertainty(area, load, surveyed);
            CheckProfiles(area, surveyed);
        }
    }

    private static double PeakMwOf(Area area) => area.Load?.ForecastMw(area.Load.Series.HighestMw) ?? 0;

    private static double ExportMwOf(Area area) =>
        area.FirmExport is { } export ? export.Mw + (export.Series?.HighestMw ?? 0) * export.Scale : 0;

    private static bool IsTiny(double peakMw, double exportMw, double leastMw) =>
        peakMw > 0 && peakMw + exportMw < leastMw;

    private static Location LoadOf(Area area, SurveyedPoint surveyed)
    {
        string[] sizeKeys = ["peak_mw", "mean_peak_mw", "scale"];
        var sizes = sizeKeys.Select(key => surveyed.Find(SurveyedPoint.PathIn(area, LoadKey, key)));
        return sizes.OfType<Node>().FirstOrDefault()?.Location
            ?? surveyed.LocationOf(SurveyedPoint.PathIn(area, LoadKey));
    }

    private static bool ReachesWholePercent(Axis axis) =>
        axis.ValueAt(0) is Scalar { Number: >= 1 } || axis.ValueAt((long)axis.Count - 1) is Scalar { Number: >= 1 };

    private void CheckFirst(SurveyedPoint first)
    {
        var location = first.LocationOf(LoadKey);
        var summary = SystemSummary.Of(first.Point.System);
        if (summary.PeakMw > first.Largest.MostSupplyMw() + 1e-6)
            WarnOfLargePeak(location, summary.PeakMw, summary.InstalledMw);

        // A series from a file has had this warning already, with its row.
        if (first.Find([LoadKey, "file"]) is SeriesNode { Name: null } load && load.Series.LowestMw < 0)
            problems.Warn(location, $"The load goes down to {load.Series.LowestMw} MW. Is a negative load meant?");
    }

    /// <summary>The areas' peaks are simply added, which is near enough and needs no pass over the series.</summary>
    private void CheckPeak(SurveyedPoint surveyed)
    {
        var system = surveyed.Point.System;
        double peakMw = system.Areas.Sum(PeakMwOf);
        double installedMw = InstalledMwOf(surveyed);
        if (peakMw > MostTimesSupply * installedMw && peakMw > MostTimesSupply * surveyed.Largest.MostSupplyMw())
            WarnOfLargePeak(LoadOf(system.Areas.MaxBy(PeakMwOf)!, surveyed), peakMw, installedMw);
        if (IsTiny(peakMw, system.Areas.Sum(ExportMwOf), LeastShareOfFleet * installedMw))
            WarnOfSmallPeak(system.Areas.MaxBy(PeakMwOf)!, peakMw, installedMw, surveyed);
        if (system.Areas.Count == 1)
            return;
        foreach (var area in system.Areas)
        {
            if (IsTiny(PeakMwOf(area), ExportMwOf(area), LeastShareOfAreaFleet * area.InstalledMw()))
                WarnOfSmallPeak(area, PeakMwOf(area), area.InstalledMw(), surveyed);
        }
    }

    private double InstalledMwOf(SurveyedPoint surveyed)
    {
        if (!surveyed.HasFleetOf(measured))
        {
            measured = surveyed;
            fleetMw = surveyed.Point.System.InstalledMw();
        }
        return fleetMw;
    }

    private void WarnOfLargePeak(Location location, double peakMw, double installedMw)
    {
        if (!reported.Add(Slip.LargePeak))
            return;
        string warning =
            $"The peak load of {peakMw:#,0.###} MW is above the installed capacity "
            + $"of {installedMw:#,0.###} MW. Are both in MW?";
        problems.Warn(location, warning);
    }

    private void WarnOfSmallPeak(Area area, double peakMw, double installedMw, SurveyedPoint surveyed)
    {
        if (!reported.Add(Slip.SmallPeak))
            return;
        string warning =
            $"The peak load of {peakMw:#,0.######} MW is only {100 * peakMw / installedMw:0.####}% of the installed "
            + $"capacity of {installedMw:#,0.###} MW. Are both in MW? A load in GW or per unit needs scale or peak_mw.";
        problems.Warn(LoadOf(area, surveyed), warning);
    }

    private void CheckPinnedPeak(Area area, Load load, SurveyedPoint surveyed)
    {
        double meanShare = load.Series.MeanPeakMw / load.Series.HighestMw;
        if (load.PeakMw is not ({ } peakMw and > 0) || meanShare >= LeastMeanShareOfPeak)
            return;
        if (!reported.Add(Slip.PinnedPeak))
            return;
        string warning =
            $"peak_mw pins the highest of all {load.Series.Years.Count} weather years at {peakMw:#,0.###} MW, so the "
            + $"mean yearly peak is only {peakMw * meanShare:#,0.#} MW. If the forecast is of the usual peak, "
            + $"write \"mean_peak_mw: {peakMw}\" in its place.";
        problems.Warn(LoadOf(area, surveyed), warning);
    }

    private void CheckUncertainty(Area area, Load load, SurveyedPoint surveyed)
    {
        double percent = load.UncertaintyPct;
        if (percent is 0 or >= LeastLikelyUncertaintyPct || reported.Contains(Slip.FractionForPercent))
            return;
        string[] path = SurveyedPoint.PathIn(area, LoadKey, UncertaintyKey);
        if (surveyed.Find(path) is not Scalar written || written.Text.EndsWith('%'))
            return;

        // A range that goes on to whole percents only passes through small ones.
        var range = space.Axes.Find(axis => axis.IsRange && axis.Path.Segments.SequenceEqual(path));
        if (range is not null && ReachesWholePercent(range))
            return;
        reported.Add(Slip.FractionForPercent);
        string meant = $"{percent * 100:G6}";
        string warning =
            $"{UncertaintyKey} is in percent, so {percent} is next to no uncertainty. For {meant}%, write "
            + $"\"{UncertaintyKey}: {meant}\"; if it is meant, write \"{UncertaintyKey}: {percent}%\".";
        problems.Warn(written.Location, warning);
    }

    private void CheckProfiles(Area area, SurveyedPoint surveyed)
    {
        foreach (var profile in area.Profiles)
        {
            bool isShape = profile is { Scale: 1, CapacityMw: null, SourceMw: null, Series.HighestMw: > 0 and <= 1 };
            if (!isShape || PeakMwOf(area) < LeastPeakMwBesideShape || reported.Contains(Slip.UnscaledProfile))
                continue;
            if (surveyed.Find(SurveyedPoint.PathIn(area, "profiles", profile.Name, "scale")) is not null)
                continue;
            reported.Add(Slip.UnscaledProfile);
            string warning =
                $"Profile \"{profile.Name}\" is never above 1 MW. If it is per unit, give its capacity_mw.";
            problems.Warn(surveyed.LocationOf(SurveyedPoint.PathIn(area, "profiles", profile.Name)), warning);
        }
    }
}
