namespace GenBatch.Engine.Simulation;

/// <summary>
/// Simulates a system with areas or with resources to dispatch. Its episodes come from the <see cref="Scout"/>, or from
/// a recording of the same years with more load.
/// </summary>
internal sealed class DispatchSimulator : Simulator
{
    private readonly Resources resources;
    private readonly DispatchWalker walker;
    private readonly Scout scout;
    private readonly Recorder recorder;
    private readonly bool startsInDebt;

    // All by which a search's trials differ: each area's constant load, and the share by which its load is raised.
    private readonly double[] trialLoads;

    // Null if its years are not to be recorded or replayed.
    private readonly Recordings.Shelf? shelf;

    // The years at hand.
    private BatchName batch;
    private bool isRecording;
    private RecordedBatch? replayed;
    private int nextRecorded;

    public DispatchSimulator(
        SimulatedSystem system,
        Resources resources,
        YearTally tally,
        bool isPlain,
        Recordings.Shelf? shelf
    )
        : base(system, tally, isPlain)
    {
        this.resources = resources;
        var clock = system.Clock;
        double stepH = system.Period.StepHours;
        Dispatcher = new Dispatcher(resources, system.Slots.Milliwatts, system.Period);
        var losses = new LossCounter(Dispatcher, tally, system.HasAreas, clock.CountsSteps, stepH);
        walker = new DispatchWalker(Dispatcher, losses, system.Slots, clock, system.Period)
        {
            VisitsEveryStep = isPlain,
        };
        scout = new Scout(resources, system.Outages, system.SizesMw(), clock, stepH);
        recorder = new Recorder(system.Outages, system.Slots, clock);
        trialLoads = [.. system.Areas.SelectMany(area => new[] { area.ConstantLoadMw, area.LoadFactor - 1 })];
        startsInDebt = Array.Exists(resources.Lenders, lender => lender.StartsOwed);
        this.shelf = shelf;
    }

    public Dispatcher Dispatcher { get; }

    /// <summary>What the scout found in the years last drawn.</summary>
    public Leads Leads => scout.Leads;

    public override double[] Walk(int lane)
    {
        if (replayed is not null)
        {
            Replay(replayed, lane);
            return Tally.Values;
        }
        StartDrawnYear(lane);
        if (IsPlain)
        {
            walker.Walk(new Episode(0, Conditions.Steps));
            return Tally.Values;
        }

        // The scout knows nothing of debts. Once one has been met, the walker follows it until it is settled.
        if (startsInDebt)
            walker.Walk(new Episode(0, 1));
        foreach (var episode in Leads.EpisodesOf(lane))
        {
            walker.Walk(episode);
            if (isRecording && walker.LastShortStep >= episode.FirstStep)
                recorder.Add(lane, episode with { EndStep = walker.LastShortStep + 1 });
        }
        if (isRecording && lane == batch.Years - 1)
            shelf?.Keep(batch, recorder.Finish(trialLoads));
        return Tally.Values;
    }

    /// <summary>Follows one of the years with no shortcut, and calls back at the end of each step.</summary>
    public void Watch(int lane, Action<int> afterStep)
    {
        StartDrawnYear(lane);
        walker.AfterStep = afterStep;
        walker.Walk(new Episode(0, Conditions.Steps));
        walker.AfterStep = null;
    }

    protected override void UseWeatherYear(int weatherYear)
    {
        base.UseWeatherYear(weatherYear);
        foreach (var store in resources.Stores)
            store.UseWeatherYear(System.Timeline, weatherYear);
        foreach (var tie in resources.Ties)
            tie.UseWeatherYear(System.Timeline, weatherYear);
        foreach (var limit in resources.Interfaces)
            limit.UseWeatherYear(System.Timeline, weatherYear);
        Dispatcher.UseWeatherYear(System.Timeline, weatherYear);
    }

    protected override void Survey(BatchName batch)
    {
        this.batch = batch;
        replayed = shelf?.Find(batch, trialLoads);
        nextRecorded = 0;
        walker.ShortLanes = null;
        if (replayed is not null)
            return;
        Draw(batch);
        if (IsPlain)
            return;
        scout.Survey(Conditions);
        walker.ShortLanes = Leads.ShortLanes;

        // Only the trial of a search has such a load, and only that is likely to be followed by others.
        isRecording = trialLoads.AsSpan().ContainsAnyExcept(0) && shelf?.HasRoom() == true;
        recorder.Clear();
    }

    private void StartDrawnYear(int lane)
    {
        System.Outages.StartYear(lane);
        walker.Lane = lane;
        walker.StartYear(Conditions, System.Outages);
    }

    private void Replay(RecordedBatch recording, int lane)
    {
        walker.StartYear(Conditions, recording);
        var episodes = recording.Episodes;
        for (; nextRecorded < episodes.Length && episodes[nextRecorded].Lane == lane; nextRecorded++)
        {
            ref var recorded = ref episodes[nextRecorded];
            if (RecordedBatch.IsAtMost(trialLoads, recorded.HarmlessMw))
                continue;
            recording.TurnTo(recorded);
            walker.Walk(recorded.Episode);
            if (walker.LastShortStep < recorded.Episode.FirstStep)
                recorded.HarmlessMw = trialLoads;
        }
    }
}
