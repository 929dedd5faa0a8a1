using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>A step's loss, and how it was found.</summary>
/// <param name="Loss">What is lost.</param>
/// <param name="RoundedToMw">The finest detail that was taken in; null if the loss is exact.</param>
/// <param name="Doubt">How far off the probability may be, if that is more than was allowed.</param>
internal readonly record struct StepAnswer(Loss Loss, double? RoundedToMw = null, double Doubt = 0);

/// <summary>Finds the loss in one step by the quickest way that is exact enough.</summary>
internal sealed class StepSolver
{
    // An exact table that takes no longer than this, for each load that shares it, is built without trying another way.
    private const double CheapTableNs = 10e3;

    private readonly Precision precision;
    private readonly CancellationToken cancellation;
    private readonly Inversion inversion;
    private readonly Rounding rounding;

    public StepSolver(FleetLayout layout, Precision precision, CancellationToken cancellation)
    {
        this.precision = precision;
        this.cancellation = cancellation;
        Fleet = new StepFleet(layout);
        inversion = new Inversion(Fleet);
        rounding = new Rounding(Fleet, Table);
    }

    /// <summary>To be filled before each step is solved.</summary>
    public StepFleet Fleet { get; }

    public StepTable Table { get; } = new();

    /// <param name="reserveMw">The capacity less the load.</param>
    /// <param name="allowance">How far off the answer may be.</param>
    /// <param name="sharers">How many loads meet this very fleet, this one among them.</param>
    /// <param name="mostReserveMw">The largest of their reserves.</param>
    /// <returns>Null if <see cref="Table"/> has been built instead, to answer for all of them.</returns>
    public StepAnswer? Solve(double reserveMw, Allowance allowance, int sharers, double mostReserveMw)
    {
        cancellation.ThrowIfCancellationRequested();
        if (reserveMw < -Milliwatts.LossToleranceMw)
            return new StepAnswer(new Loss(1, Fleet.Spread().MeanMw - reserveMw));
        var plan = precision.StepMw is { } stepMw
            ? TablePlan.OnGrid(Fleet.Layout, stepMw, mostReserveMw)
            : TablePlan.Exact(Fleet.Layout, Fleet.Ratings, mostReserveMw);
        double eachNs = plan.Nanoseconds / sharers;
        if (precision.StepMw is null && double.IsInfinity(eachNs))
            return Round(reserveMw, allowance with { Share = Precision.RoundedShare }, eachNs);
        if (!precision.AlwaysBuilds && eachNs > CheapTableNs)
        {
            var answer = precision.IsExact ? Invert(reserveMw, allowance, eachNs) : Round(reserveMw, allowance, eachNs);
            if (answer is not null)
                return answer;
        }
        Table.Build(Fleet, plan, mostReserveMw, cancellation);
        return null;
    }

    /// <summary>With so small an allowance, the transform takes in the whole grid or proves the rest nothing.</summary>
    /// <returns>Null if an exact table would be as quick.</returns>
    private StepAnswer? Invert(double reserveMw, Allowance allowance, double exactNs) =>
        inversion.At(reserveMw, allowance, exactNs, cancellation) is { } loss ? new StepAnswer(loss) : null;

    /// <returns>Null if an exact table would be as quick.</returns>
    private StepAnswer? Round(double reserveMw, Allowance allowance, double exactNs)
    {
        if (inversion.At(reserveMw, allowance, exactNs, cancellation) is { } inverted)
            return new StepAnswer(inverted, inversion.ResolutionMw);
        if (rounding.At(reserveMw, allowance, exactNs / 2, cancellation) is not { } rounded)
            return null;
        bool isAllowed = rounding.Doubt <= allowance.For(rounded.Probability);
        double? gridMw = Table.SplitMachines > 0 ? rounding.StepMw : null;
        return new StepAnswer(rounded, gridMw, isAllowed ? 0 : rounding.Doubt);
    }
}
