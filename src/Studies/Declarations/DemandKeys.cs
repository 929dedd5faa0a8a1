using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of the load, and of all that is taken off it or added to it.</summary>
internal static class DemandKeys
{
    public static readonly SeriesSection<Load> Load = new("Load", new Load(SourceKeys.StandIn), OfLoad())
    {
        ApplySeries = (load, series) => load with { Series = series },
        Rules = Validation.Check,
        IsLoad = true,
    };

    public static readonly SeriesSection<Profile> Profile = new(
        "Profile",
        new Profile("", SourceKeys.StandIn),
        OfProfile()
    )
    {
        ApplySeries = (profile, series) => profile with { Series = series },
        Rules = Validation.Check,
    };

    public static readonly SeriesSection<Exchange> Exchange = new("Firm import or export", new Exchange(), OfExchange())
    {
        ApplySeries = (exchange, series) => exchange with { Series = series },
        ApplyNumber = (exchange, mw) => exchange with { Mw = mw },
        Rules = Validation.Check,
    };

    public static readonly ModelSection<InterruptibleLoad> InterruptibleLoad = new(
        "Interruptible load",
        new InterruptibleLoad("", 0, 0),
        OfInterruptibleLoad()
    )
    {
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
                Description = "Rescales the mean of the weather years' peaks to this, in place of scale or peak_mw.",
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
                Apply = (profile, scale) => profile with { Scale = scale },
            },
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

    private static Key[] OfInterruptibleLoad() =>
        [
            new Key<InterruptibleLoad, string>("name", Shapes.Text)
            {
                Description = "The load's own name, by which paths and scenarios pick it.",
                IsRequired = true,
                Apply = (load, name) => load with { Name = name },
            },
            new Key<InterruptibleLoad, double>("mw", Shapes.Megawatts)
            {
                Description = "How much load is cut in a call.",
                IsRequired = true,
                Apply = (load, mw) => load with { Mw = mw },
            },
            new Key<InterruptibleLoad, int>("calls", new WholeShape(0, 1_000_000))
            {
                Description = "On how many days it is cut. They are those with the highest net peak.",
                IsRequired = true,
                Apply = (load, calls) => load with { Calls = calls },
            },
            new Key<InterruptibleLoad, double>("hours_per_call", new NumberShape(0, 24) { Unit = "hours" })
            {
                Description = "The length of a call, which must be a whole number of steps.",
                Default = "24",
                Apply = (load, hours) => load with { HoursPerCall = hours },
            },
        ];
}
