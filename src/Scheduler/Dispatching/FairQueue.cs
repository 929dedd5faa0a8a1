namespace GenBatch.Scheduler.Dispatching;

/// <summary>
/// Jobs that wait to be sent. The highest priority goes first, and campaigns of equal priority get equal shares of the estimated work
/// (start-time fair queueing). It is not safe to share between threads.
/// </summary>
internal sealed class FairQueue
{
    // However small its estimate, a job costs a round trip.
    private const double LeastSeconds = 0.05;

    private readonly Dictionary<long, Lane> lanes = [];
    private long arrivals;

    public int CountOf(long campaign) => lanes.GetValueOrDefault(campaign)?.Tickets.Count ?? 0;

    public void Admit(long campaign, int priority, bool isOpen)
    {
        var lane = LaneOf(campaign);
        (lane.Priority, lane.IsOpen) = (priority, isOpen);
    }

    public void Forget(long campaign) => lanes.Remove(campaign);

    public void Add(Ticket ticket)
    {
        if (!ticket.IsAbandoned)
            LaneOf(ticket.Job.Campaign).Tickets.Enqueue(ticket, (ticket.Job.Rank, arrivals++));
    }

    public Ticket? Next()
    {
        while (
            lanes
                .Values.Where(lane => lane is { IsOpen: true, Tickets.Count: > 0 })
                .MinBy(lane => (-lane.Priority, lane.LeadSeconds))
                is { } next
        )
        {
            var ticket = next.Tickets.Dequeue();
            if (ticket.IsAbandoned)
                continue;
            // No lead falls below zero, so a campaign that was idle or is new has no arrears to claim.
            double lead = next.LeadSeconds;
            foreach (var peer in lanes.Values.Where(lane => lane.Priority == next.Priority))
                peer.LeadSeconds = Math.Max(0, peer.LeadSeconds - lead);
            next.LeadSeconds = Math.Max(ticket.Job.Seconds, LeastSeconds);
            return ticket;
        }
        return null;
    }

    private Lane LaneOf(long campaign) =>
        lanes.TryGetValue(campaign, out var lane) ? lane : lanes[campaign] = new Lane();

    private sealed class Lane
    {
        public PriorityQueue<Ticket, (long Rank, long Arrival)> Tickets { get; } = new();

        public int Priority { get; set; }

        public bool IsOpen { get; set; } = true;

        /// <summary>How far it is ahead of its share.</summary>
        public double LeadSeconds { get; set; }
    }
}
