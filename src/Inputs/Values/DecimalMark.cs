namespace GenBatch.Inputs.Values;

/// <summary>The decimal mark of a file.</summary>
/// <param name="Line">The line that shows it; 0 if the user gave it, or the delimiter implies it.</param>
internal sealed record DecimalMark(char Symbol, int Line = 0);
