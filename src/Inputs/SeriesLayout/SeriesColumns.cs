using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.SeriesLayout;

/// <summary>What each column of a series' table is for.</summary>
/// <param name="Time">The columns that make the stamps.</param>
/// <param name="TimeIndices">Every column that is about time, whether or not the stamps need it.</param>
/// <param name="Values">The columns that are read.</param>
internal sealed record SeriesColumns(TimeColumns Time, IReadOnlySet<int> TimeIndices, IReadOnlyList<Column> Values)
{
    /// <summary>Set if the table has one row a day.</summary>
    public HourColumns? Hours { get; init; }

    /// <summary>In long format, the columns that say which series a row belongs to.</summary>
    public GroupColumns Groups { get; init; } = new(null, []);

    /// <summary>Set if a column of local time stands beside the stamps.</summary>
    public LocalClock? LocalClock { get; init; }

    /// <summary>Columns that give neither the values nor the stamps.</summary>
    public IReadOnlyList<Column> Unread { get; init; } = [];

    /// <summary>Columns passed over because their first rows hold no number. One further down is an error.</summary>
    public IReadOnlyList<Column> WithoutNumbers { get; init; } = [];

    /// <summary>
    /// The last column of numbers. A row that stops before it has lost a cell, and nothing says which.
    /// </summary>
    public int LastNumericIndex { get; init; }

    public bool TellsTime(Column column) => TimeIndices.Contains(column.Index);
}
