namespace GenBatch.Inputs;

/// <summary>What a row's capacity is that of, beside a count of machines.</summary>
public enum CapacityMeaning
{
    /// <summary>Each machine, with a warning if the count's column was a guess.</summary>
    Unsaid,
    Each,
    Total,
}

/// <summary>Which list of units, stores or ties to take from a table.</summary>
/// <param name="Fields">What a row may give. They must include a name and a capacity.</param>
public sealed record UnitRequest(TableSource Source, IReadOnlyList<UnitField> Fields)
{
    /// <summary>In <see cref="Units"/>, stands for every column of power.</summary>
    public const string AllPower = "";

    /// <summary>
    /// The user's headings for some keys: one, or several to join, or none to switch the key off. Other keys are found
    /// by their usual headings.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Headings { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>For some keys, one of <see cref="GivenUnits.Names"/>, which overrides what the file says.</summary>
    public IReadOnlyDictionary<string, string> Units { get; init; } = new Dictionary<string, string>();

    public CapacityMeaning CapacityIs { get; init; }

    /// <summary>Whether a row with no capacity is left out, and not refused.</summary>
    public bool SkipsMissing { get; init; }

    /// <summary>What messages call one row.</summary>
    public string Noun { get; init; } = "unit";

    /// <summary>Whether a row with no outage data, in a table that has some, is likelier to be a total.</summary>
    public bool NeedsOutages { get; init; } = true;
}
