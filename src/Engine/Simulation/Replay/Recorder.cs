namespace GenBatch.Engine.Simulation;

/// <summary>Makes a <see cref="RecordedBatch"/> of the years last drawn.</summary>
internal sealed class Recorder(DrawnOutages outages, OutageSlots slots, Clock clock)
{
    private readonly List<RecordedEpisode> episodes = [];
    private readonly List<RecordedBlock> blocks = [];
    private readonly List<Edge> edges = [];

    public void Clear() => episodes.Clear();

    public void Add(int lane, Episode episode) => episodes.Add(new RecordedEpisode(lane, episode, FirstBlock: 0));

    public RecordedBatch Finish(double[] loadsMw)
    {
        blocks.Clear();
        edges.Clear();
        int lane = -1;
        for (int i = 0; i < episodes.Count; i++)
        {
            var episode = episodes[i];
            if (episode.Lane != lane)
                outages.StartYear(episode.Lane);
            lane = episode.Lane;
            episodes[i] = episode with { FirstBlock = blocks.Count };
            var (firstStep, endStep) = episode.Episode;
            for (int block = firstStep / clock.StepsPerBlock; block * clock.StepsPerBlock < endStep; block++)
                Copy(block, endTick: endStep << clock.StepShift);
        }
        return new RecordedBatch(loadsMw, [.. episodes], [.. blocks], [.. edges]);
    }

    private void Copy(int block, int endTick)
    {
        var within = outages.Read(block, slots);
        while (!within.IsEmpty && within[^1].Tick >= endTick)
            within = within[..^1];
        int first = edges.Count;
        for (int slot = 0; slot < slots.Milliwatts.Length; slot++)
        {
            if (slots.Milliwatts[slot] != 0)
                edges.Add(new Edge(clock.StartOf(block), slot, slots.Milliwatts[slot]));
        }
        blocks.Add(new RecordedBlock(block, first, edges.Count - first, within.Length));
        edges.AddRange(within);
    }
}
