using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies;

/// <summary>A study cannot be run as written. Holds everything that was found wrong with it.</summary>
public sealed class StudyException(IReadOnlyList<Problem> errors) : Exception(string.Join("\n", errors))
{
    public IReadOnlyList<Problem> Errors { get; } = errors;
}
