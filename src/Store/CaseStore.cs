using GenBatch.Store.Schema;

namespace GenBatch.Store;

/// <summary>Writes a campaign's cases.</summary>
public sealed class CaseStore(Database database, long campaign)
{
    private static readonly string Upsert = UpsertSql();

    /// <summary>
    /// Stores cases in one transaction. A campaign that is run again saves its cases again, and only those that had
    /// failed are then replaced.
    /// </summary>
    public void Save(IReadOnlyList<CaseEntity> cases) =>
        database.Write(() =>
        {
            foreach (var row in cases)
                Save(row);
        });

    /// <summary>Marks the best of the portfolios with these case numbers, and no other.</summary>
    public void MarkBest(long first, long last, long? best)
    {
        const string Sql = """
            UPDATE cases SET best = (number IS ?4)
            WHERE campaign_id = ?1 AND number BETWEEN ?2 AND ?3 AND (best OR number IS ?4)
            """;
        database.Change(Sql, campaign, first, last, best);
    }

    // The update leaves best alone, since MarkBest settles that.
    private static string UpsertSql()
    {
        var figures = FigureColumns.OfCases;
        var updates = figures.Select(figure => $"{figure.Key} = excluded.{figure.Key}");
        return $"""
            INSERT INTO cases (campaign_id, number, scenario, parameters, outcome_id, method,
                added, meets_target, best, base_approximate, error, {FigureColumns.Names(figures)})
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, {FigureColumns.Parameters(figures)})
            ON CONFLICT (campaign_id, number) DO UPDATE SET outcome_id = excluded.outcome_id, method = excluded.method,
                meets_target = excluded.meets_target, base_approximate = excluded.base_approximate,
                error = excluded.error, {string.Join(", ", updates)}
            WHERE cases.error IS NOT NULL
            """;
    }

    private void Save(CaseEntity row)
    {
        var upsert = database
            .Prepared(Upsert)
            .Bind(campaign)
            .Bind(row.Number)
            .Bind(row.Scenario)
            .Bind(row.Parameters)
            .Bind(row.OutcomeId)
            .Bind(row.Method)
            .Bind(row.Added)
            .Bind(row.MeetsTarget)
            .Bind(row.Best)
            .Bind(row.BaseApproximate)
            .Bind(row.Error);
        foreach (var figure in FigureColumns.OfCases)
            upsert.Bind(row[figure]);
        upsert.Step();
    }
}
