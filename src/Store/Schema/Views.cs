using GenBatch.Contracts.Campaigns;

namespace GenBatch.Store.Schema;

/// <summary>
/// The public SQL interface. The views are made anew with each migration, so changing one takes a migration, even an empty one.
/// </summary>
internal static class Views
{
    public const string Drop =
        "DROP VIEW IF EXISTS results; DROP VIEW IF EXISTS area_results; DROP VIEW IF EXISTS tie_results;";

    /// <summary>The tables that <see cref="ExpressionOf"/> speaks of.</summary>
    public const string CasesWithOutcomes = "cases c LEFT JOIN outcomes o ON o.id = c.outcome_id";

    private const string Identity = """c.campaign_id AS campaign, c.number AS "case", c.scenario, c.parameters""";

    public static string Create =>
        $"""
            CREATE VIEW results AS
            SELECT c.campaign_id AS campaign, {string.Join(
                ", ",
                CaseKey.All.Select(key => $"{ExpressionOf(key)} AS \"{key.Name}\"")
            )}
            FROM {CasesWithOutcomes};

            CREATE VIEW area_results AS
            SELECT {Identity}, a.key AS area, {Extracted("a", OutcomeColumns.OfIndices.Select(index => index.Name))}
            FROM {CasesWithOutcomes}, json_each(o.areas) a;

            CREATE VIEW tie_results AS
            SELECT {Identity}, t.key AS tie, {Extracted("t", ["binding_h", "binding_h_se"])}
            FROM {CasesWithOutcomes}, json_each(o.ties) t;
            """;

    public static string ExpressionOf(CaseKey key) =>
        key.Name switch
        {
            "case" => "c.number",
            "method" => "coalesce(o.method, c.method)",
            "delta_lole_h" or "delta_eue_mwh" => $"c.{key.Name}",
            "areas" or "ties" => $"o.{key.Name}",
            var name => OutcomeColumns.All.Any(column => column.Name == name) ? $"o.{name}" : $"c.{name}",
        };

    private static string Extracted(string entry, IEnumerable<string> keys) =>
        string.Join(", ", keys.Select(key => $"json_extract({entry}.value, '$.{key}') AS {key}"));
}
