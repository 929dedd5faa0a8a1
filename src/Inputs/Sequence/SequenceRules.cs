using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>What the checks of a sequence know besides its rows.</summary>
/// <param name="StepMinutes">The step that the user gives.</param>
/// <param name="MostSteps">Filling gaps must not make the series longer than this.</param>
/// <param name="TellApart">Given two lines, offers the keys for a column that puts them in different series.</param>
internal sealed record SequenceRules(
    TimeOptions Options,
    int? StepMinutes,
    DateOrder? DateOrder,
    int MostSteps,
    Func<int, int, Remedy[]> TellApart
)
{
    /// <summary>Whether a series with two steps may be brought to the shorter.</summary>
    public bool MaySplitSteps { get; init; }

    /// <summary>Whether the values are energy in each step, which splitting a step must share out.</summary>
    public bool IsEnergy { get; init; }
}
