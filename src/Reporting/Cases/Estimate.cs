using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Engine;

namespace GenBatch.Reporting.Cases;

/// <summary>
/// A value with how far it can be trusted. Everything that shows or compares a figure goes through this.
/// </summary>
/// <param name="Se">Its standard error; 0 unless it is simulated and that is known.</param>
/// <param name="Upper">The most that a lower bound's true figure can be, where that is known.</param>
internal readonly record struct Estimate(double Value, Certainty Certainty, double Se = 0, double? Upper = null)
{
    /// <summary>The standard errors either side that hold the truth about 19 times in 20.</summary>
    public const double Spread = 2;

    /// <summary>Methods that are both exact still differ by this share, in rounding.</summary>
    public const double Rounding = 1e-9;

    public double Low => Value - Spread * Se;

    public double High => Upper ?? Value + Spread * Se;

    /// <summary>A figure of a case, as sure as its entry says that it is under the case's method.</summary>
    /// <returns>Null if the case has no such figure.</returns>
    public static Estimate? Of(CaseRow row, Figure figure)
    {
        if (row[figure] is not { } value)
            return null;
        // A search bounds the approximation, which says nothing of the truth.
        if (row.Approximate == true && figure.Sureness == Sureness.FactOfSearch)
            return null;
        if (figure.Sureness.IsOfRisk && figure.Source.Scope is FigureScope.Difference or FigureScope.Credit)
            return AgainstBase.Of(row, figure, value);
        if (figure.Sureness.IsOfRisk && row.Approximate == true)
            return new Estimate(value, Certainty.Approximate);
        if (row.Family == MethodFamily.Search && !IsIncomplete(row))
            return new Estimate(value, Certainty.Exact);
        return figure.Sureness.Under(row.Family) switch
        {
            null => null,
            Certainty.Sampled => Sampled(row, figure, value),
            Certainty.Unmeasured => Unmeasured(row, figure, value),
            Certainty.LowerBound => LowerBound(row, figure, value),
            Certainty certainty => new Estimate(value, certainty),
        };
    }

    /// <summary>A mean over simulated years. If it and its error are both zero, it never happened.</summary>
    /// <param name="lossYears">How many of the years had a loss, where that is known.</param>
    public static Estimate Simulated(double value, double se, double? lossYears)
    {
        if (value == 0 && se == 0)
            return new Estimate(value, Certainty.NotSeen);
        // With an error of zero every year was alike, and more of them would tell nothing new.
        bool hasFewLosses = se > 0 && lossYears < Sampling.LeastLossYears;
        return new Estimate(value, hasFewLosses ? Certainty.FewLosses : Certainty.Sampled, se);
    }

    /// <summary>
    /// The simulated years that had a loss. A result that did not count them had no more than it had days with loss.
    /// </summary>
    public static double? MostLossYears(CaseRow row) =>
        row[Figure.LossYears] ?? row[Figure.Years] * row[Figure.LossDays];

    /// <summary>Whether the case's figures of risk are as sure as this, going by its unserved energy.</summary>
    public static bool Is(CaseRow row, Certainty certainty) => Of(row, Figure.EueMwh)?.Certainty == certainty;

    public static bool HasLoss(CaseRow row) => row[Figure.EueMwh] > 0;

    /// <summary>Whether the case comes from a search that missed states which could matter.</summary>
    public static bool IsIncomplete(CaseRow row)
    {
        if (row.Family != MethodFamily.Search)
            return false;
        if (row[Figure.LoleHUpper] is { } upper)
            return upper > row[Figure.LoleH] * (1 + Rounding);
        // A weather year has no bounds of its own.
        return row[Figure.Coverage] < 1 - Rounding;
    }

    private static Estimate Sampled(CaseRow row, Figure figure, double value)
    {
        double? error = figure.StandardError is { } stored ? row[stored] : figure.DerivedError?.Invoke(row.Figures);
        if (error is not { } se)
            return Unmeasured(row, figure, value);
        // With no loss seen, all the energy was served, but an error of zero would claim that it always is.
        if (figure.DerivedError is not null && value != 0 && !HasLoss(row))
            return new Estimate(value, Certainty.Unmeasured);
        return Simulated(value, se, MostLossYears(row));
    }

    private static Estimate Unmeasured(CaseRow row, Figure figure, double value)
    {
        bool isNotSeen = figure.IsPerPeriod && value == 0 && !HasLoss(row);
        return new Estimate(value, isNotSeen ? Certainty.NotSeen : Certainty.Unmeasured);
    }

    private static Estimate LowerBound(CaseRow row, Figure figure, double value)
    {
        double? upper = figure.UpperBound is { } bound ? row[bound] : null;
        return new Estimate(value, Certainty.LowerBound, Upper: upper);
    }
}
