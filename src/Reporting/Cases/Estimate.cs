using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;

namespace GenBatch.Reporting.Cases;

/// <summary>
/// A value with how far it can be trusted. Everything that shows or compares a figure goes through this.
/// </summary>
/// <param name="Se">Its standard error; 0 unless it is <see cref="Certainty.Sampled"/>.</param>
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
    public static Estimate Simulated(double value, double se)
    {
        bool isSeen = value != 0 || se != 0;
        return new Estimate(value, isSeen ? Certainty.Sampled : Certainty.NotSeen, se);
    }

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
        // A difference has no error if the scenario could not be paired with its base.
        if (error is not { } se)
            return Unmeasured(row, figure, value);
        // Two systems that both lose load may truly do so alike in every year.
        if (figure.Source.Scope == FigureScope.Difference && HasLoss(row))
            return new Estimate(value, Certainty.Sampled, se);
        // With no loss seen, all the energy was served, but an error of zero would claim that it always is.
        if (figure.DerivedError is not null && value != 0 && !HasLoss(row))
            return new Estimate(value, Certainty.Unmeasured);
        return Simulated(value, se);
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

    private static bool HasLoss(CaseRow row) => row[Figure.EueMwh] > 0;
}
