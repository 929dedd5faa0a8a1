namespace GenBatch.Inputs;

/// <summary>One thing that a table may say about each unit.</summary>
/// <param name="Key">What the caller calls it. Cells and messages carry this key.</param>
public sealed record UnitField(string Key, FieldKind Kind, Headings Headings)
{
    /// <summary>A table with no column for it is refused. The capacity always is.</summary>
    public bool IsRequired { get; init; }
}

/// <summary>What the cells of a field hold. A number is converted to the unit of measure named here.</summary>
public enum FieldKind
{
    Text,

    /// <summary>Text such as "10-15, 40", which spreadsheets tend to turn into a date.</summary>
    WeekNumbers,

    /// <summary>A number with no unit of measure.</summary>
    Number,

    Megawatts,
    MegawattHoursPerWeek,
    Fraction,
    Hours,
    Weeks,

    /// <summary>Like a fraction, but it may well be over 1.</summary>
    Factor,

    MegawattHours,
}

/// <summary>What a field means to the reader itself, which has to tell units from totals and notes.</summary>
public enum FieldRole
{
    None,
    Name,
    Capacity,

    /// <summary>
    /// The number of identical machines. Headings such as "Number of sets" need not be listed for it.
    /// </summary>
    Count,

    /// <summary>An outage rate or time, which a unit has and a total seldom does.</summary>
    Outages,

    /// <summary>The plant, which tells apart units of one name.</summary>
    Plant,

    /// <summary>What sort of unit it is, which a total seldom says.</summary>
    Type,

    /// <summary>The area, within which names must differ.</summary>
    Area,
}

/// <summary>The headings under which planners keep a field.</summary>
/// <param name="Usual">
/// Headings separated by spaces, each with its words run together in lower case and with or without its unit of
/// measure. Those after a <c>|</c> count only if the table has none of those before it. The first is the commonest.
/// </param>
public sealed record Headings(string Usual)
{
    /// <summary>Headings that often mean something else. They earn a warning, and are read only if chosen.</summary>
    public string Doubtful { get; init; } = "";

    public FieldRole Role { get; init; }

    /// <summary>Even the usual headings mostly mean something else, so a column is read only if it is chosen.</summary>
    public bool NeedsChoosing { get; init; }

    /// <summary>Tables often have such a column for their own ends, so a near miss earns no warning.</summary>
    public bool IsCommonplace { get; init; }

    /// <summary>For a field that no cell can hold: what to do instead. Its column earns this as a warning.</summary>
    public string? InsteadOfReading { get; init; }
}
