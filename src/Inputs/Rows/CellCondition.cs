namespace GenBatch.Inputs;

/// <summary>What <c>where</c> asks of the cells of one column. A cell must meet every part that is given.</summary>
public sealed record CellCondition
{
    /// <summary>The cell is one of these, in which * stands for any run of characters.</summary>
    public IReadOnlyList<string>? Values { get; init; }

    /// <summary>The cell is a number, and this or more as it is written.</summary>
    public double? From { get; init; }

    /// <summary>The cell is a number, and this or less as it is written.</summary>
    public double? To { get; init; }

    /// <summary>The cell does not meet this condition.</summary>
    public CellCondition? Not { get; init; }
}
