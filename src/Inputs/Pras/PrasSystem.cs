using GenBatch.Inputs.Hdf5;

namespace GenBatch.Inputs.Pras;

/// <summary>What a PRAS file holds, in MW and MWh whatever its own units.</summary>
/// <param name="Start">When the first step starts, on the file's own clock.</param>
public sealed record PrasSystem(DateTime Start, int Steps, int StepMinutes, IReadOnlyList<PrasMember> Members)
{
    /// <summary>What a file holds where there is no limit.</summary>
    public const double NoLimit = uint.MaxValue;

    /// <summary>The most numbers that a file may inflate to, which at eight bytes each is 4 GB.</summary>
    public const long MostValues = 500_000_000;

    public double StepHours => StepMinutes / 60.0;

    public IEnumerable<PrasMember> In(PrasGroup group) => Members.Where(member => member.Group == group);
}

/// <summary>A region, an asset or a link: one row of a group's table, and its column of each dataset.</summary>
/// <param name="name">An interface has none in a file, and is called after its regions.</param>
public sealed class PrasMember(PrasGroup group, string name)
{
    private readonly Dictionary<PrasDataset, StepColumn> columns = [];

    public PrasGroup Group => group;

    public string Name { get; set; } = name;

    public string Category { get; init; } = "";

    /// <summary>Where an asset is, or where a link starts.</summary>
    public string Region { get; init; } = "";

    /// <summary>Where a link ends.</summary>
    public string RegionTo { get; init; } = "";

    public StepColumn this[PrasDataset dataset]
    {
        get => columns.GetValueOrDefault(dataset) ?? dataset.Default ?? throw new KeyNotFoundException(dataset.Name);
        set => columns[dataset] = value;
    }

    /// <summary>Whether two links are between the same regions, whichever way they point.</summary>
    public bool IsBeside(PrasMember link) =>
        (Region == link.Region && RegionTo == link.RegionTo) || (Region == link.RegionTo && RegionTo == link.Region);

    /// <summary>Its text in one of the group's <see cref="PrasGroup.Columns"/>.</summary>
    internal string Cell(string column) =>
        column switch
        {
            "name" => Name,
            "category" => Category,
            "region_to" => RegionTo,
            _ => Region,
        };
}
