using GenBatch.Engine.Rules;

namespace GenBatch.Engine;

/// <summary>
/// The rules that inputs must keep. Each <c>Check</c> looks at one thing and not inside its parts,
/// so that a reader can tie a fault to its line; <see cref="CheckAll"/> looks at everything.
/// </summary>
public static class Validation
{
    /// <summary>
    /// Every fault and warning of a system: first those of its assets, then of its areas, then of the whole.
    /// </summary>
    public static IReadOnlyList<Fault> CheckAll(PowerSystem system)
    {
        List<Fault> faults = [.. system.Ties.SelectMany(Check), .. system.Weather.SelectMany(one => Check(one.Series))];
        faults.AddRange(system.Interfaces.SelectMany(Check));
        foreach (var area in system.Areas)
        {
            foreach (var kind in AssetKind.OfAreas)
                faults.AddRange(kind.AssetsIn(area).SelectMany(CheckAsset));
            faults.AddRange(area.AllSeries().SelectMany(Check));
            if (area.Load is not null)
                faults.AddRange(Check(area.Load));
        }
        // Each level assumes that the one below it is sound.
        if (faults.TrueForAll(fault => fault.IsWarning))
            faults.AddRange(system.Areas.SelectMany(Check));
        if (faults.TrueForAll(fault => fault.IsWarning))
            faults.AddRange(Check(system));
        return faults;
    }

    /// <summary>Checks the ties' ends, that the series fit together, and the size of a system of sound areas.</summary>
    /// <param name="system">The system.</param>
    /// <param name="nameOf">What messages call a series, such as its file.</param>
    public static IReadOnlyList<Fault> Check(PowerSystem system, Func<Series, string?>? nameOf = null) =>
        SystemRules.Check(system, nameOf);

    /// <summary>Checks an area's own settings, names and total capacity, given that its assets are sound.</summary>
    public static IReadOnlyList<Fault> Check(Area area) => AreaRules.Check(area);

    /// <summary>Checks a unit's size, its planned outages and its outage model.</summary>
    public static IReadOnlyList<Fault> Check(Unit unit) => UnitRules.Check(unit);

    /// <summary>Checks a series' step, its values and the lengths of its weather years.</summary>
    public static IReadOnlyList<Fault> Check(Series series) => SeriesRules.Check(series);

    /// <summary>Checks a load's scaling and uncertainty.</summary>
    public static IReadOnlyList<Fault> Check(Load load)
    {
        var check = new Checker("Load");
        check.Between("scale", load.Scale, 0, 1e9);
        check.Megawatts("peak_mw", load.PeakMw);
        check.Megawatts("mean_peak_mw", load.MeanPeakMw);
        check.Between("add_mw", load.AddMw, -Limits.Mw, Limits.Mw);
        check.Between("uncertainty_pct", load.UncertaintyPct, 0, 33);
        check.Between("growth_factor", load.GrowthFactor, 0, 1000);
        CheckScaling(load, check);
        if (check.IsSound && load.GrowthFactor > 1 && load.ForecastMw(load.Series.HighestMw) > 2 * Limits.Mw)
            check.Fail("growth_factor", $"its growth takes it far past the limit of {Limits.Mw:N0} MW.");
        return check.Faults;
    }

    /// <summary>Checks a profile's name and size.</summary>
    public static IReadOnlyList<Fault> Check(Profile profile)
    {
        var check = new Checker("Profile", profile.Name);
        check.Named();
        check.Between("scale", profile.Scale, 0, 1e9);
        check.Megawatts("capacity_mw", profile.CapacityMw);
        check.Between("source_mw", profile.SourceMw, 1e-6, 1e3 * Limits.Mw);
        if (profile is { CapacityMw: not null, Scale: not 1 })
            check.Fail("scale", "capacity_mw and scale both size the series. Keep one.");
        if (check.IsSound)
            CheckScaled(check, profile.Series, profile.Multiplier());
        if (check.IsSound && profile.Series.HighestMw > 1.2 * profile.SourceMw)
            check.Warn("source_mw", $"its series reaches {profile.Series.HighestMw:G6}, well over its source_mw.");
        return check.Faults;
    }

    /// <summary>Checks the size of a firm import or export.</summary>
    public static IReadOnlyList<Fault> Check(Exchange exchange)
    {
        var check = new Checker("Firm import or export");
        check.Megawatts("mw", exchange.Mw);
        check.Between("scale", exchange.Scale, 0, 1e9);
        CheckScaled(check, exchange.Series, exchange.Scale);
        return check.Faults;
    }

    /// <summary>Checks an interruptible load's size and calls.</summary>
    public static IReadOnlyList<Fault> Check(InterruptibleLoad load) => FlexibilityRules.Check(load);

    /// <summary>Checks a flexible load's size, its time to be paid back and its outages.</summary>
    public static IReadOnlyList<Fault> Check(FlexibleLoad load) => FlexibilityRules.Check(load);

    /// <summary>Checks a store's size, losses and outages.</summary>
    public static IReadOnlyList<Fault> Check(Storage storage) => FlexibilityRules.Check(storage);

    /// <summary>Checks a tie's limits and outages, and that its ends differ.</summary>
    public static IReadOnlyList<Fault> Check(Tie tie) => FlexibilityRules.Check(tie);

    /// <summary>Checks an interface's limits, and that its ends differ.</summary>
    public static IReadOnlyList<Fault> Check(TieInterface limit) => FlexibilityRules.Check(limit);

    /// <summary>Checks the form of a quantity. The asset that has it checks its range.</summary>
    /// <param name="quantity">The quantity.</param>
    /// <param name="key">What faults call it.</param>
    public static IReadOnlyList<Fault> Check(Varying quantity, string key)
    {
        var check = new Checker("");
        VaryingRules.HasOneSoundForm(key, quantity, check);
        return check.Faults;
    }

    private static IReadOnlyList<Fault> CheckAsset(object asset) =>
        asset switch
        {
            Unit unit => Check(unit),
            Storage storage => Check(storage),
            Profile profile => Check(profile),
            InterruptibleLoad load => Check(load),
            Exchange exchange => Check(exchange),
            FlexibleLoad load => Check(load),
            _ => throw new NotSupportedException($"There is no rule for {asset.GetType().Name}."),
        };

    private static void CheckScaling(Load load, Checker check)
    {
        if (load.PeakMw is null && load.MeanPeakMw is null)
        {
            CheckScaled(check, load.Series, load.Scale);
            return;
        }
        string key = load.MeanPeakMw is null ? "peak_mw" : "mean_peak_mw";
        if (load.PeakMw is not null && load.MeanPeakMw is not null)
            check.Fail(key, "peak_mw and mean_peak_mw both rescale the series. Keep one.");
        else if (load.Series.HighestMw <= 0)
            check.Fail(key, $"{key} cannot rescale a series that is never above zero.");
        else if (load.MeanPeakMw is not null && load.Series.MeanPeakMw <= 0)
            check.Fail(key, $"{key} cannot rescale a series whose mean peak is not above zero.");
        else if (load.Scale != 1)
            check.Warn("scale", $"scale has no effect beside {key}.");
        if (check.IsSound && load.MeanPeakMw is { } meanPeakMw)
            CheckScaled(check, load.Series, meanPeakMw / load.Series.MeanPeakMw);
    }

    private static void CheckScaled(Checker check, Series? series, double scale)
    {
        if (series is null)
            return;
        double mw = Math.Max(series.HighestMw, -series.LowestMw) * scale;
        if (mw > Limits.Mw)
            check.Fail("scale", $"the series reaches {mw:G6} MW; the limit is {Limits.Mw:N0} MW.");
    }
}
