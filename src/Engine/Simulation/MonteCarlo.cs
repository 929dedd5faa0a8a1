using GenBatch.Engine.Demand;
using GenBatch.Engine.Rules;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine;

/// <summary>
/// Sequential Monte Carlo (Nemeş and Munteanu). A machine's outages depend only on the seed,
/// its area, its name, its copy and the year, so two systems are compared on the same outages.
/// </summary>
public sealed record MonteCarlo : Method
{
    /// <summary>The most that <see cref="Years"/> may be.</summary>
    public const long MostYears = 1_000_000_000;

    private const double MostTransitionsPerYear = 2e6;

    /// <summary>
    /// How many years to simulate: by default 10,000. With <see cref="TargetCov"/> it is the cap, by default
    /// 10,000,000. It is rounded up so that every weather year and forecast level gets the same number, at least two.
    /// </summary>
    public long? Years { get; init; }

    /// <summary>Picks the random numbers. The same seed gives the same bits on every machine.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Stops once the standard error of EUE is this share of EUE.</summary>
    public double? TargetCov { get; init; }

    /// <summary>How time is counted; by default as <see cref="DefaultTimingFor"/> says.</summary>
    public SimulationTiming? Timing { get; init; }

    /// <inheritdoc/>
    public override MethodKind Kind => Registration;

    /// <inheritdoc/>
    public override IReadOnlyList<double?> OptionValues => [YearsOrDefault, Seed, TargetCov, (int?)Timing];

    /// <inheritdoc/>
    public override bool IsSequential => true;

    internal static MethodKind Registration { get; } =
        new("monte-carlo", Options, FromOptions)
        {
            Assets =
            [
                AssetKind.Areas,
                AssetKind.Ties,
                AssetKind.Units,
                AssetKind.Storage,
                AssetKind.EmergencyAssistance,
                AssetKind.Profiles,
                AssetKind.InterruptibleLoads,
                AssetKind.FirmImport,
                AssetKind.FirmExport,
                AssetKind.FlexibleLoads,
                AssetKind.LoadsCalledWhenShort,
                AssetKind.Interfaces,
            ],
        };

    internal long YearsOrDefault => Years ?? (TargetCov is null ? 10_000 : 10_000_000);

    private static MethodOption[] Options =>
        [
            new("years", 1, MostYears, IsWhole: true)
            {
                Description = "How many years to simulate: by default 10,000, or up to 10,000,000 with target_cov.",
            },
            MethodOption.Seed,
            new("target_cov", 1e-6, 1) { Description = "Stops once the standard error of EUE is this share of it." },
            new("timing", 0, 1, IsWhole: true)
            {
                Choices = ["continuous", "steps"],
                Description =
                    "With steps, machines change state only between steps, and any loss counts as a whole step. "
                    + "By default continuous, or steps if any case follows the weather or has reservoirs or demand "
                    + "that gives way.",
            },
        ];

    /// <summary>
    /// Steps for a system with anything that varies, weighted weather years, losses or planned outages of stores or
    /// ties, or demand that gives way when short; and otherwise continuous.
    /// </summary>
    public static SimulationTiming DefaultTimingFor(PowerSystem system) =>
        StepFeatures.AreUsedIn(system) ? SimulationTiming.Steps : SimulationTiming.Continuous;

    /// <inheritdoc/>
    public override Method FixedAt(long? years)
    {
        if (TargetCov is null || years is null)
            return this;
        return this with { Years = Math.Min(MostYears, years.Value), TargetCov = null };
    }

    /// <inheritdoc/>
    public override string? WhyNotMonotonic(PowerSystem system) =>
        TargetCov is null ? null : "target_cov gives each portfolio its own number of years";

    internal override Computation Plan(Question question) => new SimulationComputation(question, this);

    internal SimulationTiming TimingFor(PowerSystem system, PowerSystem? baseline = null)
    {
        if (Timing is { } asked)
            return asked;
        bool baselineUsesSteps = baseline is not null && StepFeatures.AreUsedIn(baseline);
        return baselineUsesSteps ? SimulationTiming.Steps : DefaultTimingFor(system);
    }

    private protected override void CheckLimits(PowerSystem system, Checker check)
    {
        var period = Period.Of(system);
        bool countsSteps = TimingFor(system) == SimulationTiming.Steps;
        if (!countsSteps && StepFeatures.FirstNeedingSteps(system) is { } feature)
        {
            check.Fail("method", $"timing: continuous cannot follow {feature}. Use timing: steps.");
            return;
        }
        double shortestH = countsSteps ? 0 : Clock.LeastTicksPerStay / new Clock(period).TicksPerHour;
        double mostPerH = countsSteps ? 1 / period.StepHours : double.PositiveInfinity;
        double transitions = 0;
        foreach (var (kind, unit, states) in Component.AllOf(system))
        {
            transitions += unit.Count * Math.Min(states.TransitionsPerH, mostPerH) * period.Hours;
            bool knowsTimes = unit.Law is null ? states.HasFrequencies : unit.MttrH is not null;
            if (unit.Count > 0 && !knowsTimes)
            {
                check.Fail(
                    "method",
                    $"monte-carlo needs to know how long outages last, and {kind.Noun} \"{unit.Name}\" does not say. "
                        + "Give it mttr_h (or, with states_mw, rates_per_h)."
                );
            }
            else if (Enumerable.Range(0, states.Count).Any(state => states.MeanStayH(state) < shortestH))
            {
                check.Fail(
                    "method",
                    $"monte-carlo cannot follow {kind.Noun} \"{unit.Name}\": "
                        + $"it stays in a state for under {shortestH:G2} h on average."
                );
            }
        }
        if (transitions > MostTransitionsPerYear)
        {
            check.Fail(
                "method",
                $"The fleet would fail or return {transitions:N0} times in each period; "
                    + $"monte-carlo takes at most {MostTransitionsPerYear:N0}."
            );
        }
    }

    private static MonteCarlo FromOptions(Func<string, double?> option) =>
        new()
        {
            Years = (long?)option("years"),
            Seed = (long?)option("seed") ?? 1,
            TargetCov = option("target_cov"),
            Timing = (SimulationTiming?)(int?)option("timing"),
        };
}
