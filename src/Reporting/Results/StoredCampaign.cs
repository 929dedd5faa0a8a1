using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Reporting.Queries;
using GenBatch.Store;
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

    public CaseReader Cases { get; } = new(database, info.Campaign, cancellation);

    public ResultKeys Keys { get; } = new(study);

    /// <summary>Whether every case has its result or its error.</summary>
    public bool IsFinished =>
        info.Status is CampaignStatus.Completed or CampaignStatus.Failed
        && info.Progress.CasesDone >= info.Progress.CasesTotal;

    /// <summary>The points of the sweep; 1 if there is none.</summary>
    public long SweepPoints { get; } = study.Points / study.Scenarios.Count;

    internal CancellationToken Cancellation => cancellation;

    /// <exception cref="QueryException">The query is unsound, or asks for a case that is not stored.</exception>
    public Selection Select(CaseQuery query)
    {
        var selection = new Selection(info.Campaign, query, Keys);
        if (query.Case is not { } number || Cases.Count(selection) > 0)
            return selection;
        string reason =
            number < 1 || number > study.Cases ? $"Its cases are numbered from 1 to {study.Cases}."
            : IsFinished ? "The search did not need to evaluate that portfolio."
            : "It has not been computed yet.";
        throw new QueryException($"Campaign {info.Campaign} has no case {number}. {reason}") { IsNotFound = true };
    }

    /// <summary>The scenario and sweep point that a case belongs to.</summary>
    public StudyPoint PointOf(CaseRow row) => study.PointAt((row.Case - 1) / study.Portfolios);

    /// <summary>The system and the method of a case, with its portfolio built.</summary>
    internal Question QuestionOf(CaseRow row)
    {
        var point = PointOf(row);
        return new Question(
            point.SystemWith(point.Expansion?.Expansion.PortfolioAt(row.Case - point.FirstCase)),
            point.Method
        );
    }

    internal CaseRow? First(string? where = null, string? sort = null) =>
        Cases
            .Matching(
                Select(
                    new CaseQuery
                    {
                        Where = where,
                        Sort = sort,
                        Top = 1,
                    }
                )
            )
            .FirstOrDefault();

    internal long Count(string? where = null) => Cases.Count(Select(new CaseQuery { Where = where }));
}
