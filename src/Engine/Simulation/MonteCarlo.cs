using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.Rules;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine;

/// <summary>
/// Sequential Monte Carlo in continuous time (Nemeş and Munteanu). A machine's outages depend only on the seed,
/// its area, its name, its copy and the year, so two systems are compared on the same outages.
/// </summary>
public sealed record MonteCarlo : Method
{
    public const long MostYears = 1_000_000_000;
    private const double MostTransitionsPerYear = 2e6;

    /// <summary>How many years to simulate: by default 10,000. With <see cref="TargetCov"/> it is the cap, by default 10,000,000.</summary>
    public long? Years { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>Stops once the standard error of EUE is this share of EUE.</summary>
    public double? TargetCov { get; init; }

    public override MethodKind Kind => Registration;

    public override IReadOnlyList<double?> OptionValues => [YearsOrDefault, Seed, TargetCov];

    public override bool IsSequential => true;

    internal static MethodKind Registration { get; } =
        new(
            "monte-carlo",
            [new("years", 1, MostYears, IsWhole: true), MethodOption.Seed, new("target_cov", 1e-6, 1)],
            option => new MonteCarlo
            {
                Years = (long?)option("years"),
                Seed = (long?)option("seed") ?? 1,
                TargetCov = option("target_cov"),
            }
        )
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
            ],
        };

    internal long YearsOrDefault => Years ?? (TargetCov is null ? 10_000 : 10_000_000);

    public override Method FixedAt(long? years) =>
        TargetCov is null || years is null
            ? this
            : this with
            {
                Years = Math.Min(MostYears, years.Value),
                TargetCov = null,
            };

    public override string? WhyNotMonotonic(PowerSystem system) =>
        TargetCov is null ? null : "target_cov gives each portfolio its own number of years";

    internal override Computation Plan(Question question) => new SimulationComputation(question, this);

    private protected override void CheckLimits(PowerSystem system, Checker check)
    {
        var period = Period.Of(system);
        double shortestH = Clock.LeastTicksPerStay / new Clock(period).TicksPerHour,
            transitions = 0;
        foreach (var (kind, name, count, states) in Components(system))
        {
            transitions += count * states.TransitionsPerH * period.Hours;
            if (count > 0 && !states.HasFrequencies)
            {
                check.Fail(
                    "method",
                    $"monte-carlo needs to know how long outages last, and {kind} \"{name}\" does not say. "
                        + "Give it mttr_h (or, with states_mw, rates_per_h)."
                );
            }
            else if (Enumerable.Range(0, states.Count).Any(state => states.MeanStayH(state) < shortestH))
            {
                check.Fail(
                    "method",
                    $"monte-carlo cannot follow {kind} \"{name}\": it stays in a state for under {shortestH:G2} h on average."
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

    /// <summary>Everything in a system that can fail.</summary>
    internal static IEnumerable<(string Kind, string Name, int Count, StateModel States)> Components(PowerSystem system)
    {
        foreach (var area in system.Areas.ByName(area => area.Name))
        {
            foreach (var unit in area.AllUnits().ByName(unit => unit.Name))
                yield return ("unit", unit.Name, unit.Count, StateModel.Of(unit, area.OutageScale));
            foreach (var unit in area.EmergencyAssistance.ByName(unit => unit.Name))
                yield return ("emergency assistance", unit.Name, unit.Count, StateModel.Of(unit));
            foreach (var storage in area.Storage.ByName(storage => storage.Name))
            {
                yield return (
                    "storage",
                    storage.Name,
                    storage.Count,
                    StateModel.TwoState(1, storage.For, storage.MttrH)
                );
            }
        }
        foreach (var tie in system.Ties.ByName(tie => tie.Name))
            yield return ("tie", tie.Name, 1, StateModel.TwoState(1, tie.For, tie.MttrH));
    }
}
