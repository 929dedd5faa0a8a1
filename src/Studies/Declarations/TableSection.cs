using GenBatch.Inputs;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys that name a table file in place of a list of assets.</summary>
internal sealed class TableSection : ModelSection<SourceRequest>
{
    private readonly Section asset;

    /// <param name="asset">
    /// What each row is. Its keys that have <see cref="Key.Headings"/> are the table's columns.
    /// </param>
    public TableSection(string subject, Section asset)
        : base(subject, new SourceRequest(), KeysFor(asset))
    {
        this.asset = asset;
        Shorthand = SourceKeys.File.Name;
    }

    /// <summary>The error for one asset that is written where the list or its table should be.</summary>
    public required string NotAList { get; init; }

    /// <summary>The columns that the table's reader is to look for.</summary>
    /// <param name="readsTypes">
    /// Many tables have a column of types, which a study that has no use for it ignores.
    /// </param>
    public List<UnitField> Fields(bool readsTypes = true)
    {
        var fields = new List<UnitField>();
        foreach (var key in asset.Keys)
        {
            if (key.Headings is { } headings && (readsTypes || key != UnitKeys.Type))
                fields.Add(new UnitField(key.Name, key.Shape.Cells, headings));
        }
        return fields;
    }

    private static Key[] KeysFor(Section asset) =>
        [
            SourceKeys.FileKey(isRequired: true),
            .. SourceKeys.OfReading,
            new Key<SourceRequest, Dictionary<string, string>>("columns", new ChosenHeadingsShape(asset))
            {
                Description = "The heading of each key that is not under a usual one, as in {capacity_mw: Net MW}.",
                Apply = (source, headings) => source with { ChosenHeadings = headings },
            },
        ];
}
