using GenBatch.Engine;

namespace GenBatch.Studies;

/// <summary>An expansion, and how its portfolios are to be gone through.</summary>
/// <param name="SearchesBest">Only the portfolios needed to find the best are evaluated.</param>
public sealed record ExpansionStudy(Expansion Expansion, bool SearchesBest)
{
    /// <summary>What was best in one year of the sweep stays built in the next.</summary>
    public bool CarriesForward { get; init; }

    internal bool MinimizesTotalCost { get; init; }
}
