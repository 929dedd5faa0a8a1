using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;

namespace GenBatch.Reporting.Cases;

/// <summary>How sure a scenario's differences and capacity credits are, which depends on its base too.</summary>
internal static class AgainstBase
{
    // The search for a credit stops this near to it, so a smaller error would claim too much.
    private const double LeastCreditSeMw = 0.01;

    public static Estimate Of(CaseRow row, Figure figure, double value)
    {
        if (row.Approximate == true || row.BaseApproximate == true)
            return new Estimate(value, Certainty.Approximate);
        if (figure == Figure.ElccShare || figure == Figure.EfcShare)
            return Share(row, figure, value);
        var baseRow = row.FindBase?.Invoke(row);
        if (figure.StandardError is not { } error || row[error] is not { } se)
            return WithoutError(row, baseRow, figure, value);
        if (figure.Source.Scope == FigureScope.Credit)
            return Credit(row, baseRow, figure, value, se);
        return PairedDifference(row, baseRow, value, se);
    }

    /// <summary>A share is as sure as the credit that it is made from.</summary>
    private static Estimate Share(CaseRow row, Figure share, double value)
    {
        var credit = share == Figure.ElccShare ? Figure.ElccMw : Figure.EfcMw;
        var ofCredit = Of(row, credit, row[credit] ?? 0);
        return ofCredit with { Value = value, Se = share.DerivedError?.Invoke(row.Figures) ?? 0 };
    }

    private static Estimate Credit(CaseRow row, CaseRow? baseRow, Figure figure, double mw, double seMw)
    {
        if (seMw == 0)
            return new Estimate(mw, mw == 0 ? Certainty.Exact : Certainty.Sampled);
        // ELCC is measured at the base's risk, and EFC at the scenario's.
        bool isAtBasesRisk = figure == Figure.ElccMw && baseRow is { IsSimulated: true };
        var level = isAtBasesRisk || !row.IsSimulated ? baseRow : row;
        return Estimate.Simulated(mw, Math.Max(seMw, LeastCreditSeMw), LossYearsOf(level));
    }

    private static Estimate PairedDifference(CaseRow row, CaseRow? baseRow, double value, double se)
    {
        // Two systems that both lose load may truly do so alike in every year.
        if (se == 0 && Estimate.HasLoss(row))
            return new Estimate(value, Certainty.Sampled);
        // The side with more losses makes most of the difference, and of its error.
        double?[] lossYears = [LossYearsOf(row), LossYearsOf(baseRow)];
        return Estimate.Simulated(value, se, lossYears.Max());
    }

    private static Estimate WithoutError(CaseRow row, CaseRow? baseRow, Figure figure, double value)
    {
        if (row.Family == MethodFamily.Simulation)
            return new Estimate(value, Certainty.Unmeasured);
        if (Estimate.IsIncomplete(row))
            return new Estimate(value, Certainty.Rough);
        if (baseRow is null or { Family: MethodFamily.Table })
            return new Estimate(value, Certainty.Exact);

        // The scenario is exact, so the base's error is the whole error of a difference.
        var index = figure == Figure.DeltaLoleH ? Figure.LoleH : Figure.EueMwh;
        bool isDifference = figure.Source.Scope == FigureScope.Difference;
        return Estimate.Of(baseRow, index) switch
        {
            { Certainty: Certainty.Exact } => new Estimate(value, Certainty.Exact),
            { Certainty: Certainty.Sampled or Certainty.FewLosses } of when isDifference => of with { Value = value },
            _ => new Estimate(value, Certainty.Unmeasured),
        };
    }

    private static double? LossYearsOf(CaseRow? row) => row is null ? null : Estimate.MostLossYears(row);
}
