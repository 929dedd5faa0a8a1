using GenBatch.Engine.Demand;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Estimates the time to simulate a year, mostly within a factor of three. It decides where parts are cut, and so the
/// order of the sums: it must give the same bits on every machine, and a change to it is a new engine version.
/// </summary>
/// <param name="SurveySeconds">For drawing and scouting, which take as long for one year as for sixteen.</param>
/// <param name="WalkSeconds">For what is done year by year.</param>
/// <param name="SetUpSeconds">For the tables of all the weather years, which each part may have to make again.</param>
internal readonly record struct YearCost(double SurveySeconds, double WalkSeconds, double SetUpSeconds)
{
    private const double ChainNsPerStep = 35;

    public double Seconds => SurveySeconds + WalkSeconds;

    public static YearCost Of(PowerSystem system)
    {
        system = Settling.Apply(system);
        var period = Period.Of(system);
        var strain = Strain.Of(system, period);
        Component[] components = [.. Component.AllOf(system)];
        double steps = period.Hours / period.StepHours;
        double chains = components.Select(one => RecipeOf(one, period)).OfType<object>().Distinct().Count();
        double unkeptChains = Math.Max(0, chains - StepChains.MostBytes / StepChain.BytesFor(period.MostSteps, false));

        double surveyNs = components.Sum(one => DrawingNs(one, period)) + 0.03 * steps * system.Areas.Count;
        surveyNs += unkeptChains * steps * ChainNsPerStep / Draws.Lanes;
        double walkNs = 50 * steps * strain.Alone;
        var grid = Grid.Of(system, components);
        if (grid.Size > 1)
        {
            surveyNs += steps * grid.ScoutingNs(strain);
            walkNs = steps * grid.DispatchNs(strain);

            // Reservoirs that share their inflow are seldom sure to be full, so most of a year is dispatched.
            if (system.Areas.Any(area => area.Storage.Any(store => store.SharesInflow)))
                walkNs = Math.Max(walkNs, steps * 60 * grid.Size);
        }
        return new YearCost(
            1e-9 * surveyNs,
            1e-9 * walkNs,
            1e-9 * chains * period.WeatherYears * steps * ChainNsPerStep
        );
    }

    public YearCost Plus(YearCost other) =>
        new(SurveySeconds + other.SurveySeconds, WalkSeconds + other.WalkSeconds, SetUpSeconds + other.SetUpSeconds);

    /// <summary>What its chain is made from; null if it needs none.</summary>
    private static object? RecipeOf(Component component, Period period)
    {
        if (component.Unit.Law is not { } law)
            return null;
        return OwnOdds.Of(law, period.StepHours) is { } odds ? Envelope.Covering(odds) : law;
    }

    private static double DrawingNs(Component component, Period period)
    {
        var (_, unit, states) = component;
        if (states.IsConstant && unit.Law is null)
            return 0;

        // A vector is drawn until the last of its sixteen years has run out of outages.
        double outages = states.TransitionsPerH * period.Hours / 2;
        double rows = outages + 1.8 * Math.Sqrt(outages) + 1;
        double nsPerRow = RecipeOf(component, period) switch
        {
            null => states.Count > 2 ? 12 : 4,
            Envelope => 20,
            _ => states.Count > 2 ? 40 : 8,
        };
        return unit.Count * rows * nsPerRow;
    }

    /// <summary>What there is to dispatch. The constants were fitted to fifty systems of 1 to 130 areas.</summary>
    /// <param name="Areas">How many there are.</param>
    /// <param name="Size">The areas, ties, stores and energy-limited machines.</param>
    /// <param name="Failing">The ties and stores that can fail.</param>
    /// <param name="Changing">The stores that must be followed through every step.</param>
    /// <param name="SpendsWater">Whether any machine is energy-limited.</param>
    private sealed record Grid(double Areas, double Size, double Failing, double Changing, bool SpendsWater)
    {
        public static Grid Of(PowerSystem system, Component[] components)
        {
            var linked = components.Where(one => one.Kind == AssetKind.Storage || one.Kind == AssetKind.Ties).ToList();
            int failing = linked.Where(one => !one.States.IsConstant).Sum(one => one.Unit.Count);
            long limited = system.Areas.Sum(area => area.EnergyLimitedMachines());
            var stores = system.Areas.SelectMany(area => area.Storage);
            int changing = stores.Count(store => store.InflowMw is not null || store.SelfDischargePerH > 0);
            long size = system.Areas.Count + failing + linked.Count(one => one.States.IsConstant) + limited;
            return new Grid(system.Areas.Count, size, failing, changing, limited > 0);
        }

        public double ScoutingNs(Strain strain) => 0.17 * Size * Math.Min(1, 200 * strain.Alone) + 5.5 * Changing;

        /// <summary>
        /// In a large grid, a step is cut into more stretches, and each takes more and longer searches.
        /// </summary>
        public double DispatchNs(Strain strain)
        {
            double share =
                strain.AfterStores * (1 + 2.4 * Failing / Size) + (SpendsWater ? 0.7 * strain.AfterImports : 0);
            double breadth = Areas / 50;
            return 100 * Size * Math.Min(1, share) * (1 + breadth * breadth * breadth);
        }
    }
}
