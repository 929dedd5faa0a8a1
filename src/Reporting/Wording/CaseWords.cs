using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Wording;

/// <summary>The phrases that say which case is meant, and what it found.</summary>
internal static class CaseWords
{
    /// <summary>What an empty portfolio builds.</summary>
    public const string Nothing = "nothing";

    /// <summary>"peak load 2,950 MW, outage scale 1.2".</summary>
    /// <param name="isShown">Picks the swept paths to name. By default all are.</param>
    public static string Settings(CaseRow row, Func<string, bool>? isShown = null)
    {
        var shown = JsonEntries.Of(row.Parameters).Where(entry => isShown is null || isShown(entry.Name));
        return string.Join(", ", shown.Select(entry => PathWords.Setting(entry.Name, entry.Value)));
    }

    /// <summary>
    /// The scenario, unless it is the base, and the point of the sweep. Empty if there is nothing to say.
    /// </summary>
    public static string Point(CaseRow row)
    {
        string scenario = row.Scenario == CaseRow.BaseScenario ? "" : row.Scenario;
        return Prose.Joined(scenario, Settings(row));
    }

    /// <summary>The same, but it names the base too if the campaign has other scenarios.</summary>
    /// <param name="isShown">Picks the swept paths to name. By default all are.</param>
    public static string PointAmong(StoredCampaign campaign, CaseRow row, Func<string, bool>? isShown = null)
    {
        string scenario = campaign.HasScenarios ? row.Scenario : "";
        return Prose.Joined(scenario, Settings(row, isShown));
    }

    /// <summary>"base, peak load 2,950 MW, building 2×GT".</summary>
    public static string Label(CaseRow row)
    {
        string portfolio = row.Added is null ? "" : $"building {Built(row)}";
        return Prose.Joined(row.Scenario, Settings(row), portfolio);
    }

    /// <summary>"case 3 (base, peak load 2,950 MW)".</summary>
    public static string Titled(CaseRow row) => $"case {row.Case} ({Label(row)})";

    /// <summary>"2×GT + 1×Coal".</summary>
    public static string Built(CaseRow row)
    {
        var built = JsonEntries.Of(row.Added).FindAll(entry => entry.Value is > 0.0);
        if (built.Count == 0)
            return Nothing;
        return string.Join(" + ", built.Select(entry => $"{entry.Value}×{entry.Name}"));
    }

    /// <summary>A case's risk as a sentence.</summary>
    public static string Risk(CaseRow row)
    {
        if (Estimate.Of(row, Figure.LoleH) is not { } lole)
            return $"Case {row.Case} failed, so it has no figures.";
        if (lole.Certainty == Certainty.NotSeen)
        {
            return $"No loss of load was seen in {row[Figure.Years]:N0} simulated years. "
                + "That shows loss to be rare, not impossible.";
        }
        if (lole is { Certainty: Certainty.Exact, Value: 0 })
            return "Load is never lost: capacity is enough in every state that can occur.";
        string opening = lole.Certainty == Certainty.Approximate ? "By a rough estimate, load" : "Load";
        string days = row.IsSimulated ? $" on {FigureText.InProse(row, Figure.LossDays)} days," : "";
        return $"{opening} is expected to be lost for {FigureText.Amount(row, Figure.LoleH)},{days} "
            + $"leaving {FigureText.InProse(row, Figure.EueMwh)} MWh unserved.";
    }

    /// <summary>Which area bears the risk, and which tie keeps help from it.</summary>
    /// <returns>One remark, or none if there are no areas or none loses load.</returns>
    public static IEnumerable<string> AreaRisk(CaseRow row)
    {
        var areas = CasePart.AreasOf(row);
        var worst = areas.MaxBy(area => area[Figure.LoleH]);
        if (areas.Count < 2 || worst?[Figure.LoleH] is not > 0)
            return [];
        string point = Point(row);
        string opening = point.Length == 0 ? "The" : $"With {point}, the";
        string hours = FigureText.Amount(worst.Row, Figure.LoleH);
        return [$"{opening} area most at risk is {worst.Name}, at {hours}.{TightestTie(row)}"];
    }

    private static string TightestTie(CaseRow row)
    {
        if (CasePart.TiesOf(row).MaxBy(tie => tie[Figure.BindingH]) is not { } tightest)
            return "";
        if (tightest[Figure.BindingH] == 0)
            return " No tie was seen at its limit while load was lost.";
        return $" The tie most often at its limit while load was lost is {tightest.Name}, "
            + $"for {FigureText.InProse(tightest.Row, Figure.BindingH)} hours {FigureText.Per(row)}.";
    }
}
