using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// The interruptible loads that are called when short. Those already under a call are cut first. A new call is made
/// only for what they leave: in the areas that are short on their own first, and within an area in listed order.
/// </summary>
internal sealed class CalledLoads
{
    private readonly Member[] members;
    private readonly ClaimQueue queue;
    private readonly FairShare fairShare;

    /// <param name="areas">Each area's interruptible loads.</param>
    /// <param name="period">The study period.</param>
    /// <param name="fairShare">Shares a shortfall among them.</param>
    public CalledLoads(IEnumerable<IEnumerable<InterruptibleLoad>> areas, Period period, FairShare fairShare)
    {
        members = [.. areas.SelectMany(MembersOf)];
        queue = new ClaimQueue(members.Length);
        this.fairShare = fairShare;

        IEnumerable<Member> MembersOf(IEnumerable<InterruptibleLoad> loads, int area) =>
            loads
                .Where(load => load is { Called: CallRule.WhenShort, HoursPerCall: > 0 })
                .Select((load, place) => new Member(load, new Claim(area), place, period.StepHours));
    }

    public bool IsEmpty => members.Length == 0;

    public void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        foreach (var member in members)
            member.Mw = timeline.Of(member.Load.VaryingMw ?? member.Load.Mw, weatherYear);
    }

    public void StartYear()
    {
        foreach (var member in members)
        {
            member.CallsLeft = member.Load.Calls;

            // A load with calls to spare for every step might as well be under one all year.
            member.EndStep = member.Load.Calls == InterruptibleLoad.NoLimit ? long.MaxValue : 0;
        }
    }

    /// <summary>Lowers the shortfalls by the loads that are under a call.</summary>
    public void CutCalled(int step, double[] shortMw)
    {
        queue.Clear();
        foreach (var member in members)
        {
            double mw = member.Mw[step];
            if (step >= member.EndStep || mw == 0)
                continue;
            member.Claim.Ask(rankH: 0, weightMw: mw, mostMw: mw);
            queue.Add(member.Claim);
        }
        fairShare.Serve(queue.InOrder, shortMw, Direction.Out);
    }

    /// <summary>Calls as many more as can lower the shortfalls. A call takes this step as its first.</summary>
    public void Call(int step, double[] shortMw, double[] balanceMw)
    {
        queue.Clear();
        foreach (var member in members)
        {
            double mw = member.Mw[step];
            var claim = member.Claim;
            claim.Ask(rankH: member.Place, weightMw: mw, mostMw: mw);
            claim.OwnMw = balanceMw[claim.Area] < 0 ? mw : 0;
            if (step >= member.EndStep && member.CallsLeft > 0 && mw > 0)
                queue.Add(claim);
        }
        fairShare.Serve(queue.InOrder, shortMw, Direction.Out);
        foreach (var member in members)
        {
            if (member.Claim.GrantedMw == 0)
                continue;
            member.CallsLeft--;
            member.EndStep = step + member.StepsPerCall;
        }
    }

    /// <summary>Adds all that is under a call.</summary>
    public void AddCalled(int step, double[] balanceMw)
    {
        foreach (var member in members)
        {
            if (step < member.EndStep)
                balanceMw[member.Claim.Area] += member.Mw[step];
        }
    }

    private sealed class Member(InterruptibleLoad load, Claim claim, int place, double stepH)
    {
        public InterruptibleLoad Load => load;

        public Claim Claim => claim;

        /// <summary>Its place in its area's list.</summary>
        public int Place => place;

        public long StepsPerCall { get; } = (long)Math.Round(load.HoursPerCall / stepH);

        public StepValues Mw { get; set; } = new(0);

        public int CallsLeft { get; set; }

        /// <summary>The first step after its latest call.</summary>
        public long EndStep { get; set; }
    }
}
