using System.Runtime.Intrinsics;
using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>Kept in a workspace by the tests that hold the simulator's shortcuts to the plain result.</summary>
internal sealed class Shortcuts
{
    public bool AreOff { get; set; }
}

/// <summary>Simulates one system, sixteen years at a time, and allocates nothing for a year.</summary>
internal abstract class Simulator
{
    private readonly ConditionsBook book;

    protected Simulator(SimulatedSystem system, YearTally tally, bool isPlain)
    {
        System = system;
        Tally = tally;
        IsPlain = isPlain;
        book = new ConditionsBook(system);
    }

    public SimulatedSystem System { get; }

    public YearTally Tally { get; }

    /// <summary>Whether every step is looked into.</summary>
    protected bool IsPlain { get; }

    /// <summary>Those of the years at hand.</summary>
    protected Conditions Conditions { get; private set; } = new(-1, 0, [], [], []);

    public static Simulator Of(PowerSystem system, long seed, bool countsSteps, bool hasBaseline, Workspace workspace)
    {
        var parts = new SimulatedSystem(system, seed, countsSteps, workspace.Get<NetLoadCache>());
        var tally = new YearTally(YearLayout.For(system, hasBaseline), parts.Period);
        bool isPlain = workspace.Get<Shortcuts>().AreOff;
        if (parts.Resources is not { } resources)
            return new FirmSimulator(parts, tally, isPlain);
        var shelf =
            isPlain || !Replays.AreOpenTo(system)
                ? null
                : workspace.Get<Recordings>().ShelfOf(system, seed, countsSteps);
        return new DispatchSimulator(parts, resources, tally, isPlain, shelf);
    }

    /// <summary>Gets some years ready to be walked.</summary>
    public void Prepare(BatchName batch)
    {
        var conditions = book.At(batch.WeatherYear, batch.Level);
        if (conditions.WeatherYear != Conditions.WeatherYear)
            UseWeatherYear(conditions.WeatherYear);
        Conditions = conditions;
        Survey(batch);
    }

    /// <summary>Follows one of those years. They must be taken in order.</summary>
    /// <returns>Its figures, laid out by <see cref="YearLayout"/>, which hold until the next call.</returns>
    public abstract double[] Walk(int lane);

    protected virtual void UseWeatherYear(int weatherYear) => System.Slots.UseWeatherYear(System.Timeline, weatherYear);

    /// <summary>Finds the parts of the years in which load might be lost.</summary>
    protected abstract void Survey(BatchName batch);

    protected void Draw(BatchName batch)
    {
        var years = Vector512.CreateSequence(batch.FirstYear, batch.Stride);
        System.Outages.Draw(new YearBatch(years, Conditions.WeatherYear, Conditions.Steps), Conditions.SafeMilliwatts);
    }

    /// <summary>A single area with nothing to dispatch.</summary>
    private sealed class FirmSimulator(SimulatedSystem system, YearTally tally, bool isPlain)
        : Simulator(system, tally, isPlain)
    {
        private readonly FirmWalker walker = new(system.Outages, system.Slots, system.Clock, tally);

        public override double[] Walk(int lane)
        {
            walker.Walk(Conditions, lane);
            return Tally.Values;
        }

        protected override void Survey(BatchName batch)
        {
            Draw(batch);
            if (IsPlain)
                Array.Fill(System.Outages.SuspectLanes, ushort.MaxValue);
            walker.ListSuspects();
        }
    }
}
