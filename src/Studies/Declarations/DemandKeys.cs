using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of the load, and of all that is taken off it or added to it.</summary>
internal static class DemandKeys
{
    public static readonly Key<Load, DateTime> Start = new("start", new StartShape())
    {
        Description =
            "When the first step begins, as 2025-07-01 or 2025-07-01 06:00, which places by_month and by_hour. "
            + "By default what the file's stamps say, or else midnight on 1 January.",
        Apply = (load, start) => load with { Start = start },
    };

    public static readonly Key<Load, double> GrowthFactor = new("growth_factor", new NumberShape(0, 1000))
    {
        Description = "Multiplies the load after scale or its peak, and before add_mw. growth_pct gives it by year.",
        Default = "1",
        Apply = (load, factor) => load with { GrowthFactor = factor },
    };

    public static readonly SeriesSection<Load> Load = new("Load", new Load(SourceKeys.StandIn), OfLoad())
    {
        ApplySeries = (load, series) => load with { Series = series },
        Rules = Validation.Check,
        ApplyStart = (load, start) => load with { Start = start },
        Use = new(SeriesMeasure.Power) { IsLoad = true },
    };

    public static readonly SeriesSection<Profile> Profile = new(
        "Profile",
        new Profile("", SourceKeys.StandIn),
        OfProfile()
    )
    {
        ApplySeries = (profile, series) => profile with { Series = series },
        Use = new(SeriesMeasure.Power) { IsProfile = true },
        Rules = Validation.Check,
        AsCandidate = (profile, max) => new ProfileCandidate(profile, max),
    };

    public static readonly SeriesSection<Exchange> Exchange = new("Firm import or export", new Exchange(), OfExchange())
    {
        ApplySeries = (exchange, series) => exchange with { Series = series },
        ApplyNumber = (exchange, mw) => exchange with { Mw = mw },
        Use = new(SeriesMeasure.Power) { MayBeNumber = true },
        Rules = Validation.Check,
    };

    private static Key[] OfLoad() =>
        [
            new Key<Load, double>("scale", Shapes.Scale)
            {
                Description = "Multiplies the series.",
                Default = "1",
                Apply = (load, scale) => load with { Scale = scale },
            },
            new Key<Load, double>("peak_mw", Shapes.Megawatts)
            {
                Description =
                    "Rescales the highest step of all weather years to this, in place of scale. "
                    + "The other years peak lower; for a forecast of the usual peak, use mean_peak_mw.",
                Replaces = "mean_peak_mw",
                Apply = (load, mw) => load with { PeakMw = mw },
            },
            new Key<Load, double>("mean_peak_mw", Shapes.Megawatts)
            {
                Description =
                    "Rescales the weighted mean of the weather years' peaks to this, in place of scale or peak_mw.",
                Replaces = "peak_mw",
                Apply = (load, mw) => load with { MeanPeakMw = mw },
            },
            new Key<Load, double>("add_mw", new NumberShape(-Limits.Mw, Limits.Mw) { Unit = "MW" })
            {
                Description = "Added to every step, after scaling.",
                Default = "0",
                Apply = (load, mw) => load with { AddMw = mw },
            },
            new Key<Load, double>("uncertainty_pct", new NumberShape(0, 33) { PercentSign = PercentSign.Ignored })
            {
                Description = "One standard deviation of the forecast's error, in percent of the load: 5 or 5%.",
                Default = "0",
                Apply = (load, percent) => load with { UncertaintyPct = percent },
            },
            Start,
            .. YearKeys.OfLoad,
            GrowthFactor,
        ];

    private static Key[] OfProfile() =>
        [
            new Key<Profile, string>("name", Shapes.Text)
            {
                Description = "The profile's own name, by which paths and scenarios pick it.",
                IsRequired = true,
                Apply = (profile, name) => profile with { Name = name },
            },
            new Key<Profile, double>("scale", Shapes.Scale)
            {
                Description = "Multiplies the series.",
                Default = "1",
                Replaces = "capacity_mw",
                Apply = (profile, scale) => profile with { Scale = scale },
            },
            new Key<Profile, double>("capacity_mw", Shapes.Megawatts)
            {
                Description = "Its nameplate, to which the series is scaled from source_mw, in place of scale.",
                Replaces = "scale",
                Apply = (profile, mw) => profile with { CapacityMw = mw },
            },
            new Key<Profile, double>("source_mw", new NumberShape(1e-6, 1e3 * Limits.Mw))
            {
                Description =
                    "The nameplate behind the series; by default 1 if it never passes 1.05, else its highest.",
                Apply = (profile, mw) => profile with { SourceMw = mw },
            },
            .. YearKeys.OfService,
        ];

    private static Key[] OfExchange() =>
        [
            new Key<Exchange, double>("scale", Shapes.Scale)
            {
                Description = "Multiplies the series.",
                Default = "1",
                Apply = (exchange, scale) => exchange with { Scale = scale },
            },
        ];
}
