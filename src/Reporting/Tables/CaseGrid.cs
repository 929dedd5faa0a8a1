using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tables;

/// <summary>
/// Cases as a table for people. Unless it is given its columns, it picks them from the study and from what the cases hold.
/// </summary>
internal static class CaseGrid
{
    private const string Failed = "failed";

    private static readonly (string Key, int Spare)[] Indices =
    [
        ("lole_h", 0),
        ("lole_h_upper", 3),
        ("lole_d", 7),
        ("eue_mwh", 0),
        ("lolf", 6),
        ("duration_h", 9),
        ("delta_lole_h", 10),
        ("delta_eue_mwh", 5),
        ("elcc_mw", 1),
        ("efc_mw", 2),
        ("states", 4),
        ("coverage", 3),
        ("eue_p95_mwh", 11),
    ];

    /// <param name="rows">Gone through once, and not kept.</param>
    public static Section Of(
        string title,
        StoredCampaign campaign,
        IEnumerable<CaseRow> rows,
        Selection? selection = null
    )
    {
        List<Column> columns = selection?.Columns is { } chosen
            ? [.. chosen.Select(Shown)]
            : Picked(campaign, selection?.SortKeys ?? []);
        var cells = columns.ConvertAll(_ => new List<string>());
        var (legend, marked) = (new Legend(), new List<int>());
        foreach (var row in rows)
        {
            if (row.IsTrue("best"))
                marked.Add(cells[0].Count);
            for (int i = 0; i < columns.Count; i++)
                cells[i].Add(columns[i].Cell(row));
            legend.Add(row);
        }
        GridColumn[] kept =
        [
            .. columns
                .Zip(cells)
                .Where(pair => pair.First.IsWorthShowing?.Invoke(pair.Second) != false)
                .Select(pair => new GridColumn(
                    pair.First.Heading,
                    pair.Second,
                    pair.First.IsText,
                    pair.First.Spare,
                    pair.First.Key
                )),
        ];
        return new Section(title)
        {
            Table = new Grid(kept) { Marked = marked },
            Notes = legend.Lines(kept),
        };
    }

    private static List<Column> Picked(StoredCampaign campaign, List<ResultKey> sortedBy)
    {
        var (study, swept) = (campaign.Study, campaign.Keys.Swept);
        List<Column> columns = [Shown("case")];
        if (study.Scenarios.Count > 1)
            columns.Add(Shown("scenario"));
        columns.AddRange(swept.Select(Shown));
        if (!swept.Any(key => PathWords.IsMethod(key.Name)))
            columns.Add(Shown("method") with { IsWorthShowing = cells => cells.Exists(cell => cell != cells[0]) });
        if (study.Expansion is not null)
        {
            columns.AddRange(Shown("added"), Shown("added_mw"), Shown("cost") with { IsWorthShowing = HasAny });
            columns.Add(new Column("meets_target", "Target", Standing) { IsText = true });
        }
        columns.AddRange(
            Indices.Select(index =>
                Shown(index.Key) with
                {
                    Spare = index.Spare,
                    IsWorthShowing = index.Spare == 0 ? null : HasAny,
                }
            )
        );
        columns.Add(Shown("error") with { Spare = 8, IsWorthShowing = HasAny });
        foreach (var key in sortedBy)
        {
            int at = columns.FindIndex(column => column.Key == Shown(key).Key);
            if (at < 0)
                columns.Add(Shown(key));
            else
                columns[at] = columns[at] with { Spare = 0, IsWorthShowing = null };
        }
        return columns;

        static bool HasAny(List<string> cells) =>
            cells.Exists(cell => cell is not ("" or NumberText.Unknown or Failed));
    }

    private static string Standing(CaseRow row) =>
        row["meets_target"] is null ? NumberText.Unknown
        : row.IsTrue("best") ? "best"
        : row.IsTrue("meets_target") ? "met"
        : "missed";

    private static Column Shown(string key) => Shown(ResultKeys.Plain(key));

    private static Column Shown(ResultKey key)
    {
        string quoted = $"\"{key.Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        return key switch
        {
            { Column.Name: "areas", Path: [var name, var index] } => new Column(quoted, $"{name}\n{index}", row =>
                CaseDetails.AreasOf(row).FirstOrDefault(area => area.Name == name) is { } area
                    ? NumberText.Of(area.Indices, index)
                    : NumberText.Unknown
            ),
            { Column.Name: "ties", Path: [var name, "binding_h"] } => new Column(quoted, $"{name}\nbinding_h", row =>
                CaseDetails.TiesOf(row).FirstOrDefault(tie => tie.Name == name) is { } tie
                    ? NumberText.Of(Estimate.Simulated(tie.BindingH, tie.BindingHSe))
                    : NumberText.Unknown
            ),
            { Column.Name: "ties", Path: [var name, var figure] } => new Column(quoted, $"{name}\n{figure}", row =>
                NumberText.Of(key.ValueIn(row) as double?)
            ),
            { Path.Length: > 0 } => new Column(quoted, HeadingOf(key.Name), row => NumberText.Value(key.ValueIn(row)))
            {
                IsText = IsWords(key.Name),
            },
            { Name: "added" } => new Column("added", "Build", CaseWords.Built) { IsText = true },
            { Name: "case" } => new Column("case", "Case", row => NumberText.Of(row, "case")),
            { Type: KeyType.Number or KeyType.Whole } => new Column(key.Name, Quantity.Of(key.Name).Heading, row => row[
                    key.Name
                ]
                    is not null
                    ? NumberText.Of(row, key.Name)
                : key.Name is "lole_h" or "eue_mwh" ? Failed
                : key.Column.IsAlwaysShown ? NumberText.Unknown
                : ""),
            _ => new Column(key.Name, CaseWords.Capitalized(key.Name.Replace('_', ' ')), row =>
                row[key.Name] is { } value ? NumberText.Value(value) : ""
            )
            {
                IsText = true,
            },
        };
    }

    private static bool IsWords(string path) =>
        path[(path.LastIndexOf('.') + 1)..] is "method" or "name" or "file" or "column" or "maintenance" or "load";

    private static string HeadingOf(string path) =>
        PathWords.IsMethod(path) ? "Method"
        : path.LastIndexOf('.') is > 0 and var dot ? $"{path[..(dot + 1)]}\n{path[(dot + 1)..]}"
        : path;

    private sealed record Column(string Key, string Heading, Func<CaseRow, string> Cell)
    {
        public bool IsText { get; init; }

        public int Spare { get; init; }

        public Predicate<List<string>>? IsWorthShowing { get; init; }
    }
}
