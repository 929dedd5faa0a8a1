using GenBatch.Inputs;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys that name a table file in place of a list of assets.</summary>
internal sealed class TableSection : ModelSection<SourceRequest>
{
    /// <summary>The column by which one table serves several areas.</summary>
    public static readonly UnitField Area = new(
        "area",
        FieldKind.Text,
        new Headings("area areaname | region | zone biddingzone | country") { Role = FieldRole.Area }
    )
    {
        IsRequired = true,
    };

    private readonly List<UnitField> columns;

    /// <param name="asset">
    /// What each row is. Its keys that have <see cref="Key.Headings"/> are the table's columns.
    /// </param>
    /// <param name="others">Columns that are no keys of the asset, and are used up when the table is read.</param>
    public TableSection(string subject, Section asset, params UnitField[] others)
        : this(subject, [.. ColumnsOf(asset), .. others]) { }

    private TableSection(string subject, List<UnitField> columns)
        : base(subject, new SourceRequest(), KeysFor(columns))
    {
        this.columns = columns;
        Shorthand = SourceKeys.File.Name;
    }

    /// <summary>What messages call one row.</summary>
    public required string Noun { get; init; }

    /// <summary>Whether an asset of this kind must say how often it fails.</summary>
    public bool NeedsOutages { get; init; }

    /// <summary>The error for one asset that is written where the list or its table should be.</summary>
    public string NotAList =>
        $"{char.ToUpperInvariant(Noun[0])}{Noun[1..]}s are a list, even if there is just one: start each with a dash.";

    /// <summary>The columns that the table's reader is to look for.</summary>
    /// <param name="readsTypes">
    /// Many tables have a column of types, which a study that has no use for it ignores.
    /// </param>
    public List<UnitField> Fields(bool readsTypes = true, bool readsAreas = false) =>
        columns.FindAll(column =>
            (readsTypes || column.Headings.Role != FieldRole.Type) && (readsAreas || column != Area)
        );

    private static IEnumerable<UnitField> ColumnsOf(Section asset) =>
        from key in asset.Keys
        where key.Headings is not null
        select new UnitField(key.Name, key.Shape.Cells, key.Headings!)
        {
            IsRequired = key.IsRequired && key.Shape.Cells == FieldKind.Text && key.Headings!.Role != FieldRole.Name,
        };

    private static Key[] KeysFor(List<UnitField> columns) =>
        [
            new Key<SourceRequest, string>(SourceKeys.File.Name, Shapes.Text)
            {
                Description =
                    "A CSV or other text table, or an .xlsx workbook. The path is relative to the study file.",
                IsRequired = true,
                Apply = (source, file) => source with { Files = [file] },
            },
            .. SourceKeys.OfReading,
            new Key<SourceRequest, Dictionary<string, IReadOnlyList<string>>>(
                "columns",
                new ChosenHeadingsShape(columns)
            )
            {
                Description =
                    "The heading of each key that is not under a usual one, as in {capacity_mw: Net MW}. "
                    + "A list joins columns of text, and null switches a key off.",
                Apply = (source, headings) => source with { ChosenHeadings = headings },
            },
            new Key<SourceRequest, string>("capacity_is", new ChoiceShape("each", "total"))
            {
                Description = "Whether, beside a count, a row's MW and MWh are those of each machine or of them all.",
                Apply = (source, choice) =>
                    source with
                    {
                        CapacityIs = Enum.Parse<CapacityMeaning>(choice, ignoreCase: true),
                    },
            },
            new Key<SourceRequest, string>("missing", new ChoiceShape("refuse", "skip"))
            {
                Description = "skip leaves out the rows with no capacity. By default they are refused.",
                Apply = (source, choice) => source with { SkipsMissing = choice == "skip" },
            },
            new Key<SourceRequest, Dictionary<string, string>>("unit", new TableUnitsShape())
            {
                Description =
                    "The unit of the table's power, whatever the file says; or that of some keys, as in {for: '%'}.",
                Apply = (source, units) => source with { UnitsByKey = units },
            },
        ];
}
