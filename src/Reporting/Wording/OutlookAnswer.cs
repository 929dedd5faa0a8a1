using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Wording;

/// <summary>In which year each scenario first misses its target, and how far it falls short.</summary>
internal sealed class OutlookAnswer(StoredCampaign campaign)
{
    private const int MostOutlooks = 12;

    // A scenario that is given its base's calibrated load says nothing of the forecast.
    private readonly List<Outlook> outlooks = Outlook
        .FirstOf(campaign, MostOutlooks)
        .FindAll(one => campaign.PointOf(one.Years[0]) is { Standard: not null } point && IsAtOwnLoad(point));

    public bool HasAny => outlooks.Count > 0;

    /// <summary>The first year that the base misses, or else its hardest.</summary>
    public CaseRow? Focus => HasAny ? outlooks[0].Years.Find(Outlook.Misses) ?? Hardest(outlooks[0].Years) : null;

    public IEnumerable<string> Sentences()
    {
        foreach (var outlook in outlooks)
        {
            var first = outlook.Years[0];
            string line = CaseWords.PointAmong(campaign, first, path => path != Outlook.Path);
            bool namesTarget = outlook == outlooks[0] || campaign.SweepsTarget;
            string target = namesTarget ? TargetOf(outlook.Years) : "the target";
            string subject = line.Length == 0 ? "It" : $"{Prose.Capitalized(line)}: it";
            yield return $"{subject} {Course(outlook.Years, target)}.";
        }
        if (Outlook.CountIn(campaign) > MostOutlooks)
            yield return $"These are the first {MostOutlooks} of {Outlook.CountIn(campaign):N0} outlooks.";
        var remarks = outlooks.SelectMany(one => one.Years).Select(DoubtOf).OfType<string>();
        foreach (string remark in remarks.Take(1))
            yield return remark;
    }

    private static bool IsAtOwnLoad(Studies.StudyPoint point) =>
        point.CalibratedBy is null || ReferenceEquals(point.CalibratedBy, point);

    private IReadOnlyList<TargetLimit> LimitsOf(CaseRow row) =>
        CalibrationWords.OwnCalibrationOf(campaign, row)?.Target ?? campaign.PointOf(row).Standard ?? [];

    private string TargetOf(List<CaseRow> years)
    {
        var wordings = years.Select(row => TargetWords.Of(LimitsOf(row), row)).Distinct().ToList();
        return wordings.Count == 1 ? wordings[0] : "each year's target";
    }

    private string Course(List<CaseRow> years, string target)
    {
        var hardest = Hardest(years);
        int first = years.FindIndex(Outlook.Misses);
        if (first < 0)
        {
            string span = $"from {Outlook.YearOf(years[0])} to {Outlook.YearOf(years[^1])}";
            return $"meets {target} in every year studied, {span}. "
                + $"The tightest is {Outlook.YearOf(hardest)}, {StandingOf(hardest)}";
        }
        string missed = $"{Outlook.YearOf(years[first])}, {StandingOf(years[first])}";
        string course =
            first == 0
                ? $"misses {target} already in {missed}"
                : $"meets {target} until {Outlook.YearOf(years[first - 1])}, and first misses it in {missed}";
        if (hardest != years[first])
            course += $". The worst year is {Outlook.YearOf(hardest)}, {StandingOf(hardest)}";
        int last = years.FindLastIndex(Outlook.Misses);
        return last == years.Count - 1 ? course : $"{course}. It meets it again from {Outlook.YearOf(years[last + 1])}";
    }

    private CaseRow Hardest(List<CaseRow> years) =>
        years.MaxBy(row => (Outlook.Misses(row), -row[Figure.CalibratedMw] ?? TargetWords.RatioOf(LimitsOf(row), row)))
        ?? years[0];

    private string StandingOf(CaseRow row)
    {
        if (row[Figure.CalibratedMw] is not null && CalibrationWords.OwnCalibrationOf(campaign, row) is { } calibration)
            return $"when it {CalibrationWords.Margin(calibration, row)}";
        return $"with {TargetWords.Tightest(LimitsOf(row), row)}";
    }

    private string? DoubtOf(CaseRow row)
    {
        if (Estimate.Of(row, Figure.CalibratedMw) is not { } change)
            return TargetWords.Doubt(LimitsOf(row), row) ?? TargetWords.OfLossOffPeak(LimitsOf(row), row);
        bool isNarrow = change is { Se: > 0, Low: < 0, High: > 0 };
        return isNarrow ? $"Whether {Outlook.YearOf(row)} meets it is within the simulation's noise." : null;
    }
}
