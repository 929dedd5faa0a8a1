namespace GenBatch.Scheduler.Dispatching;

/// <summary>
/// Jobs that wait to be sent. The highest priority goes first, and campaigns of equal priority get equal shares of the
/// estimated work (start-time fair queueing). It is not safe to share between threads.
/// </summary>
internal sealed class FairQueue
{
    // However small its estimate, a job costs a round trip.
    private const double LeastSeconds = 0.05;

    private readonly Dictionary<long, Lane> lanes = [];
    private long arrivals;

    public int CountOf(long campaign) => lanes.GetValueOrDefault(campaign)?.Jobs.Count ?? 0;

    public void Admit(long campaign, int priority, bool isOpen)
    {
        var lane = LaneOf(campaign);
        lane.Priority = priority;
        lane.IsOpen = isOpen;
    }

    public void Forget(long campaign) => lanes.Remove(campaign);

    public void Add(PendingJob job)
    {
        if (job.IsAbandoned)
            return;
        arrivals++;
        LaneOf(job.Plan.Campaign).Jobs.Enqueue(job, (job.Plan.Rank, arrivals));
    }

    /// <summary>Takes out the job whose turn it is, if any may be sent.</summary>
    public PendingJob? Next()
    {
        while (NextLane() is { } lane)
        {
            var job = lane.Jobs.Dequeue();
            if (job.IsAbandoned)
                continue;
            Charge(lane, job.Plan.Seconds);
            return job;
        }
        return null;
    }

    private Lane? NextLane()
    {
        var ready = lanes.Values.Where(lane => lane.IsOpen && lane.Jobs.Count > 0);
        return ready.MinBy(lane => (-lane.Priority, lane.LeadSeconds));
    }

    /// <summary>No lead falls below zero, so a campaign that was idle or is new cannot claim to be owed work.</summary>
    private void Charge(Lane served, double seconds)
    {
        double leadSeconds = served.LeadSeconds;
        foreach (var peer in lanes.Values.Where(lane => lane.Priority == served.Priority))
            peer.LeadSeconds = Math.Max(0, peer.LeadSeconds - leadSeconds);
        served.LeadSeconds = Math.Max(seconds, LeastSeconds);
    }

    private Lane LaneOf(long campaign)
    {
        if (!lanes.ContainsKey(campaign))
            lanes.Add(campaign, new Lane());
        return lanes[campaign];
    }

    /// <summary>One campaign's waiting jobs.</summary>
    private sealed class Lane
    {
        public PriorityQueue<PendingJob, (long Rank, long Arrival)> Jobs { get; } = new();

        public int Priority { get; set; }

        public bool IsOpen { get; set; } = true;

        /// <summary>How far it is ahead of its share.</summary>
        public double LeadSeconds { get; set; }
    }
}
