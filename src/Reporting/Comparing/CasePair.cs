using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;

namespace GenBatch.Reporting.Comparing;

/// <summary>A case and its match in the other campaign. One side is null if it has none.</summary>
/// <param name="SharesOutages">Both sides were simulated with one seed, so units of the same name failed alike.</param>
internal sealed record CasePair(CaseRow? A, CaseRow? B, bool SharesOutages = false)
{
    /// <summary>Whether both sides asked the same of the engine. It is looked into only for unsure figures.</summary>
    public bool IsOneQuestion { get; init; }

    public CaseRow Either => A ?? B ?? throw new InvalidOperationException("A pair has at least one case.");

    /// <summary>Whether one side was simulated in steps and the other in continuous time.</summary>
    public bool MixesTimings => A?.Timing is { } inA && B?.Timing is { } inB && inA != inB;

    /// <summary>Which campaigns have the case, as JSON and CSV spell it.</summary>
    public string FoundIn =>
        (A, B) switch
        {
            (null, _) => "b",
            (_, null) => "a",
            _ => "both",
        };

    /// <summary>One verdict for a matched pair: the more telling of those on its LOLE and its EUE.</summary>
    public string Finding
    {
        get
        {
            string onHours = ChangeIn(Figure.LoleH)?.Finding ?? Verdict.Failed;
            string onEnergy = ChangeIn(Figure.EueMwh)?.Finding ?? Verdict.Failed;
            return Verdict.RankOf(onHours) >= Verdict.RankOf(onEnergy) ? onHours : onEnergy;
        }
    }

    /// <returns>Null if a side is missing, has failed or lacks the figure.</returns>
    public Change? ChangeIn(Figure figure)
    {
        if (A is null || B is null)
            return null;
        if (Estimate.Of(A, figure) is { } a && Estimate.Of(B, figure) is { } b)
            return new Change(a, b, IsOneQuestion);
        return null;
    }
}
