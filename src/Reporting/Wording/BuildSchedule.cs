using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Wording;

/// <summary>What to build by which year, when each year's best portfolio is carried into the next.</summary>
internal static class BuildSchedule
{
    private const int MostOutlooks = 6;

    /// <param name="campaign">An expansion that is carried forward.</param>
    /// <param name="aim">What the portfolios achieve, such as "To meet the target".</param>
    public static IEnumerable<string> Sentences(StoredCampaign campaign, string aim)
    {
        var outlooks = Outlook.FirstOf(campaign, MostOutlooks);
        foreach (var (years, place) in outlooks.Select((outlook, place) => (outlook.Years, place)))
        {
            string line = CaseWords.PointAmong(campaign, years[0], path => path != Outlook.Path);
            string opening = place == 0 ? aim + Prose.Bracketed(line) : Prose.Capitalized(line);
            yield return $"{opening}{(place == 0 ? "," : ":")} build {Steps(years)}.";
        }
        if (Outlook.CountIn(campaign) > MostOutlooks)
            yield return $"These are the first {MostOutlooks} of {Outlook.CountIn(campaign):N0} outlooks.";
        yield return "Each year's choice is the best for that year, given what is built; it does not look ahead.";
    }

    private static string Steps(List<CaseRow> years)
    {
        List<string> steps = [];
        CaseRow? before = null;
        foreach (var row in years)
        {
            string built = string.Join(" + ", NewIn(row, before));
            if (built.Length > 0)
                steps.Add($"{built} by {Outlook.YearOf(row)}");
            before = row;
        }
        if (steps.Count == 0)
            return CaseWords.Nothing;
        string cost = years[^1][Figure.Cost] is null ? "" : $" at a cost of {FigureText.Of(years[^1], Figure.Cost)}";
        return $"{string.Join(", then ", steps)}: {FigureText.Of(years[^1], Figure.AddedMw)} MW in all{cost}";
    }

    private static IEnumerable<string> NewIn(CaseRow row, CaseRow? before)
    {
        var earlier = JsonEntries.Of(before?.Added);
        foreach (var (name, value) in JsonEntries.Of(row.Added))
        {
            double had = earlier.Find(entry => entry.Name == name).Value as double? ?? 0;
            if (value is double count && count > had)
                yield return $"{count - had}×{name}";
        }
    }
}
