using System.Security.Cryptography;
using System.Text;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;

namespace GenBatch.Store.Schema;

/// <summary>
/// The public SQL interface. The views are made anew with each migration, so changing one takes a migration, even an
/// empty one.
/// </summary>
internal static class Views
{
    public const string Drop =
        "DROP VIEW IF EXISTS results; DROP VIEW IF EXISTS area_results; DROP VIEW IF EXISTS tie_results;";

    /// <summary>The tables that <see cref="ExpressionOf(CaseKey)"/> speaks of.</summary>
    public const string CasesWithOutcomes = "cases c LEFT JOIN outcomes o ON o.id = c.outcome_id";

    private const string Identity = """c.campaign_id AS campaign, c.number AS "case", c.scenario, c.parameters""";

    public static string Create =>
        $"""
            CREATE VIEW results AS
            SELECT c.campaign_id AS campaign, {KeysOfCase()}
            FROM {CasesWithOutcomes};

            CREATE VIEW area_results AS
            SELECT {Identity}, a.key AS area, {FiguresInJson("a", FigureScope.Indices)}
            FROM {CasesWithOutcomes}, json_each(o.areas) a;

            CREATE VIEW tie_results AS
            SELECT {Identity}, t.key AS tie, {FiguresInJson("t", FigureScope.Tie)}
            FROM {CasesWithOutcomes}, json_each(o.ties) t;
            """;

    /// <summary>Each migration records this, so that a test can tell when the views have changed without one.</summary>
    public static string Fingerprint => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Create)))[..16];

    public static string ExpressionOf(Figure figure) => figure.Source.IsInCase ? $"c.{figure.Key}" : $"o.{figure.Key}";

    public static string ExpressionOf(CaseKey key)
    {
        if (key.Figure is { } figure)
            return ExpressionOf(figure);
        if (key == CaseKey.Case)
            return "c.number";
        // A failed case has no outcome, and keeps its method itself.
        if (key == CaseKey.Method)
            return "coalesce(o.method, c.method)";
        CaseKey[] ofOutcome = [CaseKey.Timing, CaseKey.Approximate, CaseKey.Areas, CaseKey.Ties];
        return ofOutcome.Contains(key) ? $"o.{key.Name}" : $"c.{key.Name}";
    }

    private static string KeysOfCase() =>
        string.Join(", ", CaseKey.All.Select(key => $"{ExpressionOf(key)} AS \"{key.Name}\""));

    private static string FiguresInJson(string entry, FigureScope scope)
    {
        var columns = Figure
            .In(scope)
            .Select(figure => $"json_extract({entry}.value, '$.{figure.Key}') AS {figure.Key}");
        return string.Join(", ", columns);
    }
}
