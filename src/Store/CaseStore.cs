using GenBatch.Store.Schema;

namespace GenBatch.Store;

/// <summary>Writes a campaign's cases.</summary>
public sealed class CaseStore(Database database, long campaign)
{
    // A campaign that is run again writes its cases again. A failure never replaces a result, and best is settled apart.
    private const string Upsert = """
        INSERT INTO cases (campaign_id, number, scenario, parameters, outcome_id, method, delta_lole_h, delta_eue_mwh,
            added, added_mw, cost, meets_target, best, elcc_mw, efc_mw, error)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
        ON CONFLICT (campaign_id, number) DO UPDATE SET outcome_id = excluded.outcome_id, method = excluded.method,
            delta_lole_h = excluded.delta_lole_h, delta_eue_mwh = excluded.delta_eue_mwh, meets_target = excluded.meets_target,
            elcc_mw = excluded.elcc_mw, efc_mw = excluded.efc_mw, error = excluded.error
        WHERE cases.error IS NOT NULL
        """;

    public void Save(IReadOnlyList<CaseEntity> cases) =>
        database.Write(() =>
        {
            foreach (var row in cases)
            {
                database
                    .Prepared(Upsert)
                    .Bind(campaign)
                    .Bind(row.Number)
                    .Bind(row.Scenario)
                    .Bind(row.Parameters)
                    .Bind(row.OutcomeId)
                    .Bind(row.Method)
                    .Bind(row.DeltaLoleH)
                    .Bind(row.DeltaEueMwh)
                    .Bind(row.Added)
                    .Bind(row.AddedMw)
                    .Bind(row.Cost)
                    .Bind(row.MeetsTarget)
                    .Bind(row.Best)
                    .Bind(row.ElccMw)
                    .Bind(row.EfcMw)
                    .Bind(row.Error)
                    .Step();
            }
        });

    /// <summary>Marks the best of the portfolios with these case numbers, and no other.</summary>
    public void MarkBest(long first, long last, long? best) =>
        database.Change(
            "UPDATE cases SET best = (number IS ?4) WHERE campaign_id = ?1 AND number BETWEEN ?2 AND ?3 AND (best OR number IS ?4)",
            campaign,
            first,
            last,
            best
        );
}
