using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.Markov;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine;

/// <summary>One weather year of a system, written out step by step for another tool.</summary>
public sealed class Chronology
{
    private readonly PowerSystem settled;
    private readonly Settling settling;
    private readonly Period period;
    private readonly Timeline timeline;
    private readonly TwoStateChains chains;
    private readonly int weatherYear;

    /// <param name="system">The system.</param>
    /// <param name="weatherYear">From 0.</param>
    /// <exception cref="AdequacyException">The system is unsound.</exception>
    public Chronology(PowerSystem system, int weatherYear)
    {
        Adequacy.Require(system, method: null);
        period = Period.Of(system);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)weatherYear, (uint)period.WeatherYears);
        this.weatherYear = weatherYear;
        settled = Settling.Apply(system);
        settling = new Settling(system);
        timeline = new Timeline(period);
        chains = new TwoStateChains(timeline, weatherYear);
    }

    /// <summary>How many steps the year has.</summary>
    public int Steps => period.Steps(weatherYear);

    /// <summary>The length of a step.</summary>
    public int StepMinutes => period.StepMinutes;

    /// <summary>When the first weather year starts; null if no load is dated.</summary>
    public DateTime? Start => period.Start;

    /// <summary>A quantity of an asset in each step; or just one value, if it never changes.</summary>
    /// <param name="quantity">The quantity.</param>
    /// <param name="area">Whose weather a curve looks for first; null for a tie or an interface.</param>
    public IReadOnlyList<double> ValuesOf(Varying quantity, Area? area)
    {
        var values = timeline.Of(settling.Linked(quantity, area) ?? quantity, weatherYear);
        return [.. Enumerable.Range(0, values.IsConstant ? 1 : Steps).Select(step => values[step])];
    }

    /// <summary>An area's load in each step, as it is forecast.</summary>
    public IReadOnlyList<double> LoadMw(Area area) => new NetLoad(area, period).ForecastMw(weatherYear);

    /// <summary>What an area's loads that are cut on peak days give up in each step, as forecast.</summary>
    public IReadOnlyList<double> PeakDayCutsMw(Area area)
    {
        area = Settled(area);
        return [.. NetMw(area with { InterruptibleLoads = [] }).Zip(NetMw(area), (whole, cut) => whole - cut)];
    }

    /// <summary>An area's machines: its units, its additions and then its emergency assistance.</summary>
    /// <exception cref="AdequacyException">Levelizing found no place for an outage.</exception>
    public IReadOnlyList<SettledMachine> MachinesOf(Area area)
    {
        area = Settled(area);
        return [.. Machine.AllOf(area, new NetLoad(area, period)).Select(Describe)];
    }

    /// <summary>The forced outages of each store of an entry.</summary>
    public StepOdds OddsOf(Storage storage, Area area) => OddsOfAsset(storage, area);

    /// <summary>The odds that a flexible load is unavailable.</summary>
    public StepOdds OddsOf(FlexibleLoad load, Area area) => OddsOfAsset(load, area);

    /// <summary>The forced outages of a tie.</summary>
    public StepOdds OddsOf(Tie tie) => OddsOfAsset(tie, area: null);

    private Area Settled(Area area) => settled.Areas.First(one => one.Name == area.Name);

    private double[] NetMw(Area area)
    {
        var load = new NetLoad(area, period);
        return load.At(weatherYear, load.CentralLevel).Mw;
    }

    private SettledMachine Describe(Machine machine)
    {
        int[] weeks = [.. Enumerable.Range(1, period.Weeks).Where(week => !machine.IsPresent(week - 1))];
        var odds = chains.Of(machine.Unit, machine.States);
        return new SettledMachine(machine.Unit, machine.Copy, machine.Role == Role.Emergency, weeks, odds);
    }

    private StepOdds OddsOfAsset(IInOrOut asset, Area? area)
    {
        var unit = settling.OutagesOf(asset, area);
        return chains.Of(unit, StateModel.Of(unit));
    }
}
