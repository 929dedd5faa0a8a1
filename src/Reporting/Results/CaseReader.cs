using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Queries;
using GenBatch.Store;
using GenBatch.Store.Schema;

namespace GenBatch.Reporting.Results;

/// <summary>Reads a campaign's stored cases. Rows stream, so memory does not grow with their number.</summary>
public sealed class CaseReader(Database database, long campaign, CancellationToken cancellation = default)
{
    private const string From = $"FROM {Views.CasesWithOutcomes}";
    private static readonly CaseKey[] Keys = [.. CaseKey.All];
    private static readonly string Select = $"SELECT {string.Join(", ", Keys.Select(Views.ExpressionOf))} {From}";

    // Asking SQLite for a value costs more than printing it. Where the first key of such a run is null, so is the rest.
    private static readonly int[] RunEnds = RunsOf(
        ("states", "eue_mwh_upper"),
        ("years", "eue_cvar95_mwh"),
        ("added", "best")
    );

    /// <summary>In the study's own order.</summary>
    public IEnumerable<CaseRow> All() => Between(1, long.MaxValue);

    public IEnumerable<CaseRow> Between(long first, long last) =>
        Rows($"{Select} WHERE c.campaign_id = ? AND c.number BETWEEN ? AND ? ORDER BY c.number", campaign, first, last);

    /// <summary>Those of these cases that are stored, in the study's order.</summary>
    public IEnumerable<CaseRow> Numbered(IEnumerable<long> numbers) =>
        Rows(
            $"{Select} WHERE c.campaign_id = ? AND c.number IN (SELECT value FROM json_each(?)) ORDER BY c.number",
            campaign,
            $"[{string.Join(',', numbers)}]"
        );

    public IEnumerable<CaseRow> Matching(Selection selection)
    {
        string clauses =
            $"WHERE {selection.Filter} ORDER BY {selection.Order} LIMIT {selection.Query.Top ?? -1} OFFSET {selection.Query.Skip}";
        // The winners are found on their numbers alone, so that the other cases' figures are never read.
        return selection.Query is { Top: not null, Sort: not null }
            ? Rows(
                $"{Select} WHERE c.campaign_id = ?1 AND c.number IN (SELECT c.number {From} {clauses}) ORDER BY {selection.Order}",
                selection.Values
            )
            : Rows($"{Select} {clauses}", selection.Values);
    }

    /// <summary>How many cases meet the condition, however few of them were asked for.</summary>
    public long Count(Selection selection) =>
        database.Query(
            $"SELECT count(*) {(selection.Query.Where is null ? "FROM cases c" : From)} WHERE {selection.Filter}",
            row => row.Whole(0),
            selection.FilterValues
        )[0];

    /// <summary>
    /// For each scenario and sweep point of an expansion, the best portfolio and then its runners-up;
    /// or those with the least unserved energy, if none meets the target.
    /// </summary>
    public IEnumerable<CaseRow> Leaders(int each, long portfolios, bool minimizesCost)
    {
        string point = "(c.number - 1) / ?3",
            objective = minimizesCost ? "c.cost" : "c.added_mw";
        string order =
            $"c.best DESC, c.meets_target DESC, CASE WHEN c.meets_target THEN {objective} END, o.eue_mwh NULLS LAST, c.number";
        return Rows(
            $"""
            {Select} WHERE c.campaign_id = ?1 AND c.number IN (
                SELECT number FROM (
                    SELECT c.number, row_number() OVER (PARTITION BY {point} ORDER BY {order}) AS place {From} WHERE c.campaign_id = ?1)
                WHERE place <= ?2)
            ORDER BY {point}, {order}
            """,
            campaign,
            each,
            portfolios
        );
    }

    /// <summary>The keys that are always shown, and those that have a value in some case.</summary>
    public List<CaseKey> KeysInUse() =>
        database.Query(
            $"SELECT {string.Join(", ", Keys.Select(key => key.IsAlwaysShown ? "1" : $"count({Views.ExpressionOf(key)})"))}, count(*) "
                + $"{From} WHERE c.campaign_id = ?",
            row => Keys.Where((_, column) => row.Whole(column) > 0).ToList(),
            campaign
        )[0];

    public CaseDetails DetailsOf(CaseRow row) =>
        new(
            row,
            database
                .Query(
                    "SELECT d.json FROM cases c JOIN details d ON d.outcome_id = c.outcome_id WHERE c.campaign_id = ? AND c.number = ?",
                    found => found.Text(0),
                    campaign,
                    row.Case
                )
                .FirstOrDefault()
        );

    private static int[] RunsOf(params (string First, string Last)[] runs)
    {
        int[] ends = [.. Enumerable.Range(0, Keys.Length)];
        foreach (var (first, last) in runs)
            ends[CaseKey.PositionOf(first)] = CaseKey.PositionOf(last);
        return ends;
    }

    private IEnumerable<CaseRow> Rows(string sql, params object?[] values) => database.Stream(sql, RowOf, values);

    private CaseRow RowOf(Statement row)
    {
        cancellation.ThrowIfCancellationRequested();
        var values = new object?[Keys.Length];
        for (int column = 0; column < values.Length; column++)
        {
            values[column] = Keys[column].Type switch
            {
                KeyType.Number => row.Number(column),
                KeyType.Text or KeyType.Json => row.Text(column),
                _ when row.IsNull(column) => null,
                KeyType.Whole => row.Whole(column),
                _ => row.Whole(column) != 0,
            };
            column = values[column] is null ? RunEnds[column] : column;
        }
        return new CaseRow(values);
    }
}
