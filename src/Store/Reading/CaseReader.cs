using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Store.Schema;

namespace GenBatch.Store.Reading;

/// <summary>Reads a campaign's stored cases. Rows stream, so memory does not grow with their number.</summary>
public sealed class CaseReader(Database database, long campaign, CancellationToken cancellation = default)
{
    private const string From = $"FROM {Views.CasesWithOutcomes}";
    private static readonly string Select = $"SELECT {CaseColumns.List} {From}";

    /// <summary>Each case that is read gets this as its <see cref="CaseRow.FindBase"/>.</summary>
    public Func<CaseRow, CaseRow?>? FindBase { get; init; }

    /// <summary>In the study's own order.</summary>
    public IEnumerable<CaseRow> All() => Between(1, long.MaxValue);

    /// <summary>The cases with these numbers and all between, in the study's order.</summary>
    public IEnumerable<CaseRow> Between(long first, long last) =>
        Rows($"{Select} WHERE c.campaign_id = ? AND c.number BETWEEN ? AND ? ORDER BY c.number", campaign, first, last);

    /// <summary>Those of these cases that are stored, in the study's order.</summary>
    public IEnumerable<CaseRow> Numbered(IEnumerable<long> numbers)
    {
        const string Wanted = "c.campaign_id = ? AND c.number IN (SELECT value FROM json_each(?))";
        return Rows($"{Select} WHERE {Wanted} ORDER BY c.number", campaign, $"[{string.Join(',', numbers)}]");
    }

    public IEnumerable<CaseRow> Matching(CaseSelection selection)
    {
        var values = new SqlValues();
        string filter = FilterOf(selection.Filter, values);
        string order = string.Join(", ", selection.Order.Select(key => key.ToSql(values)).Append("c.number"));
        string clauses = $"WHERE {filter} ORDER BY {order} LIMIT {selection.Top ?? -1} OFFSET {selection.Skip}";
        if (selection.Top is null || selection.Order.Count == 0)
            return Rows($"{Select} {clauses}", values.ToArray());

        // The winners are found on their numbers alone, so that the other cases' figures are never read.
        string winners = $"SELECT c.number {From} {clauses}";
        return Rows(
            $"{Select} WHERE c.campaign_id = ?1 AND c.number IN ({winners}) ORDER BY {order}",
            values.ToArray()
        );
    }

    /// <returns>Null if no case passes the filter.</returns>
    public CaseRow? First(CaseFilter filter, params SortKey[] order) =>
        Matching(new CaseSelection(filter) { Order = order, Top = 1 }).FirstOrDefault();

    /// <param name="filter">Null for every case.</param>
    public long Count(CaseFilter? filter = null)
    {
        var values = new SqlValues();
        string from = filter is null ? "FROM cases c" : From;
        string sql = $"SELECT count(*) {from} WHERE {FilterOf(filter, values)}";
        return database.Query(sql, row => row.Whole(0), values.ToArray())[0];
    }

    /// <summary>
    /// For each scenario and sweep point of an expansion, the best portfolio and then its runners-up; or those with the
    /// least unserved energy, if none meets the target.
    /// </summary>
    /// <param name="each">How many to give for each point.</param>
    /// <param name="portfolios">How many portfolios a point has.</param>
    /// <param name="objective">What the expansion minimizes.</param>
    public IEnumerable<CaseRow> Leaders(int each, long portfolios, Figure objective)
    {
        const string Point = "(c.number - 1) / ?3";
        string order = $"""
            c.best DESC, c.meets_target DESC, CASE WHEN c.meets_target THEN {Views.ExpressionOf(objective)} END,
            {Views.ExpressionOf(Figure.EueMwh)} NULLS LAST, c.number
            """;
        string sql = $"""
            {Select} WHERE c.campaign_id = ?1 AND c.number IN (
                SELECT number FROM (
                    SELECT c.number, row_number() OVER (PARTITION BY {Point} ORDER BY {order}) AS place
                    {From} WHERE c.campaign_id = ?1)
                WHERE place <= ?2)
            ORDER BY {Point}, {order}
            """;
        return Rows(sql, campaign, each, portfolios);
    }

    /// <summary>The keys that are always shown, and those that have a value in some case.</summary>
    public List<CaseKey> KeysInUse()
    {
        var counts = CaseKey.All.Select(key => key.IsAlwaysShown ? "1" : $"count({Views.ExpressionOf(key)})");
        string sql = $"SELECT {string.Join(", ", counts)} {From} WHERE c.campaign_id = ?";
        return database.Query(sql, InUse, campaign)[0];

        static List<CaseKey> InUse(Statement counted) =>
            [.. CaseKey.All.Where((_, column) => counted.Whole(column) > 0)];
    }

    /// <summary>What is stored of a case beyond its figures, as a JSON object; null if there is nothing.</summary>
    public string? DetailsOf(long number)
    {
        const string Sql = """
            SELECT d.json FROM cases c JOIN details d ON d.outcome_id = c.outcome_id
            WHERE c.campaign_id = ? AND c.number = ?
            """;
        return database.Query(Sql, found => found.Text(0), campaign, number).FirstOrDefault();
    }

    /// <summary>The campaign is always the first parameter.</summary>
    private string FilterOf(CaseFilter? filter, SqlValues values)
    {
        string ofCampaign = $"c.campaign_id = {values.Add(campaign)}";
        return filter is null ? ofCampaign : $"{ofCampaign} AND {filter.ToSql(values)}";
    }

    private IEnumerable<CaseRow> Rows(string sql, params object?[] values) => database.Stream(sql, RowOf, values);

    private CaseRow RowOf(Statement found)
    {
        cancellation.ThrowIfCancellationRequested();
        var row = CaseColumns.Read(found);
        row.FindBase = FindBase;
        return row;
    }
}
