using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Queries;
using GenBatch.Store;
using GenBatch.Store.Reading;
using GenBatch.Studies;

namespace GenBatch.Reporting.Results;

/// <summary>A campaign as its readers see it: its study, and the cases that are stored so far.</summary>
public sealed class StoredCampaign(
    Database database,
    CampaignInfo info,
    Study study,
    CancellationToken cancellation = default
)
{
    public CampaignInfo Info => info;

    public Study Study => study;

    public CaseReader Cases =>
        field ??= new(database, info.Campaign, cancellation) { FindBase = new BaseCases(this).Of };

    internal ResultKeys Keys { get; } = new(study);

    /// <summary>Whether every case has its result or its error.</summary>
    internal bool IsFinished =>
        info.Status is CampaignStatus.Completed or CampaignStatus.Failed
        && info.Progress.CasesDone >= info.Progress.CasesTotal;

    /// <summary>Whether it finished with no case failed.</summary>
    internal bool IsCompleted => info.Status == CampaignStatus.Completed;

    /// <summary>Whether the study has any scenario besides the base.</summary>
    internal bool HasScenarios => study.Scenarios.Count > 1;

    /// <summary>Whether the figures of some case are only estimates, for want of a method that can give more.</summary>
    internal bool HasApproximateCases => Cases.First(Filters.Approximate) is not null;

    internal bool IsExpansion => study.Expansion is not null;

    /// <summary>Whether the limits of the target differ along the sweep.</summary>
    internal bool SweepsTarget => study.Sweep.Any(axis => axis.Path.Split('.').Take(2).Contains("target"));

    /// <summary>Whether the study asks something that a sentence can answer better than a table.</summary>
    internal bool AsksQuestion =>
        IsExpansion || study.HasTarget || study.Calibrates || study.CapacityCredit is not null;

    /// <summary>What the study's expansion minimizes.</summary>
    internal Figure Objective => ObjectiveOf(study.Expansion?.Expansion);

    /// <summary>The points of the sweep; 1 if there is none.</summary>
    internal long SweepPoints { get; } = study.Points / study.Scenarios.Count;

    internal CancellationToken Cancellation => cancellation;

    /// <exception cref="QueryException">The query is unsound, or asks for a case that is not stored.</exception>
    public Selection Select(CaseQuery query)
    {
        var selection = new Selection(query, Keys);
        if (query.Case is { } number && Cases.Count(selection.Cases.Filter) == 0)
            throw NoSuchCase(number);
        return selection;
    }

    /// <exception cref="QueryException">The case is not stored.</exception>
    public CaseRow CaseAt(long number) => Cases.First(Filters.Numbered(number)) ?? throw NoSuchCase(number);

    internal static Figure ObjectiveOf(Expansion? plan) =>
        plan switch
        {
            { VollPerMwh: not null } => Figure.TotalCost,
            { MinimizesCost: true } => Figure.Cost,
            _ => Figure.AddedMw,
        };

    internal IEnumerable<CaseRow> Matching(Selection selection) => Cases.Matching(selection.Cases);

    internal CaseDetails DetailsOf(CaseRow row) => new(row, Cases.DetailsOf(row.Case));

    /// <summary>The best portfolios of an expansion, with more runners-up the fewer points it has.</summary>
    internal IEnumerable<CaseRow> Leaders()
    {
        int each = study.Points switch
        {
            1 => 6,
            <= 8 => 3,
            _ => 1,
        };
        return Cases.Leaders(each, study.Portfolios, Objective);
    }

    /// <summary>The place of a case's scenario and sweep point among all of the study's, from 0.</summary>
    internal long PointNumberOf(CaseRow row) => (row.Case - 1) / study.Portfolios;

    /// <summary>The scenario and sweep point that a case belongs to.</summary>
    internal StudyPoint PointOf(CaseRow row) => study.PointAt(PointNumberOf(row));

    /// <summary>The candidates and the target as a case has them; null outside an expansion.</summary>
    internal Expansion? PlanOf(CaseRow row) => PointOf(row).Expansion?.Expansion;

    /// <summary>The system and the method of a case, with its portfolio built and at its calibrated load.</summary>
    internal Question QuestionOf(CaseRow row)
    {
        var point = PointOf(row);
        if (point.CalibratedBy is { } calibrated)
            point = point.AtLoadOf(calibrated, row[Figure.CalibratedMw]);
        var portfolio = point.Expansion?.Expansion.PortfolioAt(row.Case - point.FirstCase);
        return new Question(point.SystemWith(portfolio), point.Method);
    }

    private QueryException NoSuchCase(long number) =>
        new($"Campaign {info.Campaign} has no case {number}. {WhyMissing(number)}") { IsNotFound = true };

    private string WhyMissing(long number)
    {
        if (number < 1 || number > study.Cases)
            return $"Its cases are numbered from 1 to {study.Cases}.";
        if (IsFinished && study.Expansion?.SearchesBest != true)
            return "That portfolio lacks what was built before its year, or has a candidate that is not in service.";
        if (IsFinished)
            return "The search did not need to evaluate that portfolio.";
        return "It has not been computed yet.";
    }
}
