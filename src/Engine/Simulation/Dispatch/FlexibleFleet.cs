namespace GenBatch.Engine.Simulation;

/// <summary>
/// Borrows from the flexible loads of a system, each for its own area first, and pays them back in the order in which
/// their debts fall due.
/// </summary>
internal sealed class FlexibleFleet(Lender[] lenders, FairShare fairShare, bool hasWholeStepLimits)
{
    private readonly ClaimQueue queue = new(lenders.Length);

    public Lender[] All => lenders;

    public bool IsAnyOwed
    {
        get
        {
            foreach (var lender in lenders)
            {
                if (lender.OwedMwh > 0)
                    return true;
            }
            return false;
        }
    }

    /// <summary>Between steps, whether the next must be dispatched for the sake of a debt.</summary>
    public bool HasDebtToSettle => Array.Exists(lenders, lender => lender.OwedMwh > 0 || lender.ExcessMwh > 0);

    /// <summary>Settles what each is paid back, and adds that to its area's load.</summary>
    /// <param name="spareMw">By area, all that could still be supplied once load is served.</param>
    /// <param name="balanceMw">By area, supply less load.</param>
    /// <param name="step">The step at hand.</param>
    public void PayBack(double[] spareMw, double[] balanceMw, int step)
    {
        queue.Clear();
        foreach (var lender in lenders)
        {
            if (lender.WantsPayback)
                queue.Add(lender.AskForPayback(step));
        }
        fairShare.Serve(queue.InOrder, spareMw, Direction.In);
        foreach (var lender in lenders)
        {
            if (!lender.WantsPayback)
                continue;
            lender.TakePaybackAsGranted();
            balanceMw[lender.Claim.Area] -= lender.Claim.GrantedMw;
        }
    }

    /// <summary>Lowers the shortfalls by what can be put off.</summary>
    /// <param name="shortMw">By area, what is still short.</param>
    /// <param name="balanceMw">By area, the balance before imports.</param>
    /// <param name="hours">How long that lasts.</param>
    /// <returns>The time until one has as long left as another.</returns>
    public double Borrow(double[] shortMw, double[] balanceMw, double hours)
    {
        queue.Clear();
        foreach (var lender in lenders)
        {
            if (lender.LendableMw == 0)
                continue;
            var claim = lender.AskToLend();
            claim.OwnMw = balanceMw[claim.Area] < 0 ? claim.MostMw : 0;
            queue.Add(claim);
        }
        if (hasWholeStepLimits)
            queue.LookAhead(hours);
        fairShare.Serve(queue.InOrder, shortMw, Direction.Out);
        foreach (var lender in lenders)
        {
            if (lender.LendableMw > 0)
                lender.LendAsGranted();
        }
        return hasWholeStepLimits ? double.PositiveInfinity : queue.HoursUntilLevel();
    }

    public double SteadyH()
    {
        double steadyH = double.PositiveInfinity;
        foreach (var lender in lenders)
            steadyH = Math.Min(steadyH, lender.SteadyH());
        return steadyH;
    }

    public void Advance(double hours)
    {
        foreach (var lender in lenders)
            lender.Advance(hours);
    }
}
