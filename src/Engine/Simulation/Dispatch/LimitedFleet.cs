namespace GenBatch.Engine.Simulation;

/// <summary>
/// Runs the energy-limited machines of a system, each for its own area first and then for the neighbours. Where there
/// is a choice, the area whose water would last longest gives first. Within an area the machines go in listed order.
/// </summary>
internal sealed class LimitedFleet
{
    private readonly (Claim Claim, LimitedMachine[] Machines)[] areas;
    private readonly ClaimQueue queue;
    private readonly FairShare fairShare;

    public LimitedFleet(LimitedMachine[] machines, FairShare fairShare)
    {
        All = machines;
        areas = [.. machines.GroupBy(machine => machine.Area).Select(area => (new Claim(area.Key), area.ToArray()))];
        queue = new ClaimQueue(areas.Length);
        this.fairShare = fairShare;
    }

    public LimitedMachine[] All { get; }

    /// <summary>Counts the machines that have nothing to save as if they had no limit.</summary>
    public void AddSurplus(double[] balanceMw, double weekLeftH)
    {
        foreach (var machine in All)
        {
            machine.LookAhead(weekLeftH);
            if (machine.HasSurplus)
                balanceMw[machine.Area] += machine.AvailableMw;
        }
    }

    /// <summary>Lowers the shortfalls by what the other machines can give.</summary>
    /// <param name="shortMw">By area, what is still short after imports.</param>
    /// <param name="balanceMw">By area, the balance before imports.</param>
    /// <returns>The time until one area's water falls level with another's.</returns>
    public double Run(double[] shortMw, double[] balanceMw)
    {
        queue.Clear();
        foreach (var (claim, machines) in areas)
        {
            double powerMw = 0;
            double energyMwh = 0;
            foreach (var machine in machines)
            {
                if (machine.ReserveMw == 0)
                    continue;
                powerMw += machine.ReserveMw;
                energyMwh += machine.LeftMwh;
            }
            claim.GrantedMw = 0;
            if (powerMw == 0)
                continue;
            claim.Ask(rankH: -energyMwh / powerMw, weightMw: powerMw, mostMw: powerMw);
            claim.OwnMw = Math.Clamp(-balanceMw[claim.Area], 0, powerMw);
            queue.Add(claim);
        }

        fairShare.Serve(queue.InOrder, shortMw, Direction.Out);
        foreach (var (claim, machines) in areas)
            LoadInOrder(machines, claim.GrantedMw);
        return queue.HoursUntilLevel();
    }

    /// <summary>The time until a machine runs empty or comes to have a surplus.</summary>
    public double SteadyH(double weekLeftH)
    {
        double steadyH = double.PositiveInfinity;
        foreach (var machine in All)
            steadyH = Math.Min(steadyH, machine.SteadyH(weekLeftH));
        return steadyH;
    }

    public void Advance(double hours)
    {
        foreach (var machine in All)
            machine.Advance(hours);
    }

    private static void LoadInOrder(LimitedMachine[] machines, double leftMw)
    {
        foreach (var machine in machines)
        {
            machine.OutputMw = Math.Min(machine.ReserveMw, leftMw);
            leftMw -= machine.OutputMw;
        }
    }
}
