namespace GenBatch.Engine;

/// <summary>Something wrong with an input, and what would be right.</summary>
/// <param name="Key">The study-file key at fault.</param>
/// <param name="Message">One or two sentences for the person who wrote the input.</param>
public sealed record Fault(string Key, string Message)
{
    /// <summary>The input can be used, but may not be what was meant.</summary>
    public bool IsWarning { get; init; }

    /// <summary>The series or asset at fault in a whole system, by which a reader can find its line.</summary>
    public object? Culprit { get; init; }
}

/// <summary>The system cannot be assessed as given. Trying again will not help.</summary>
public sealed class AdequacyException(IReadOnlyList<Fault> faults)
    : Exception(string.Join("\n", faults.Select(fault => fault.Message)))
{
    /// <summary>Every fault that was found. The message has a line for each.</summary>
    public IReadOnlyList<Fault> Faults { get; } = faults;

    internal static AdequacyException Of(string key, string message) => new([new Fault(key, message)]);
}
