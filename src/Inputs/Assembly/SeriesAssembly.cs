using GenBatch.Engine;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.Steps;
using GenBatch.Inputs.Values;
using GenBatch.Inputs.Years;

namespace GenBatch.Inputs.Assembly;

/// <summary>
/// Makes a series of rows that have been read: it checks their time, then their units, then their values.
/// </summary>
internal sealed class SeriesAssembly(JoinedFiles files, SeriesRequest request, Findings findings)
{
    private FileSteps First => files.First;

    public StampedSeries Make()
    {
        List<CheckedGroup> groups = [.. files.Groups.Select(group => CheckTime(group.Key, group.Value))];
        var timeline = groups[0].Timeline;
        CheckStep(groups);
        bool isEnergy = false;
        foreach (var file in files.Files)
            isEnergy = CheckUnits(file, timeline.StepMinutes);
        foreach (var group in groups)
            SettleValues(group, isEnergy);

        var sums = groups.GroupBy(group => group.Group.Year).Select(terms => Sum([.. terms])).ToList();
        if (sums.TrueForAll(sum => long.TryParse(sum.Group.Year, out _)))
            sums = [.. sums.OrderBy(sum => long.Parse(sum.Group.Year, provider: null))];
        List<WeatherYear> years = [.. sums.SelectMany(sum => YearsOf(sum, sums[0]))];
        return SeriesDating.Of(new Series(years, timeline.StepMinutes), sums, First.Columns, request);
    }

    private CheckedGroup CheckTime(RowGroup group, StepRows steps)
    {
        files.Enter(findings);
        return new CheckedGroup(group, steps, TimeCheck.Of(steps, files, request, findings));
    }

    private void CheckStep(List<CheckedGroup> groups)
    {
        var first = groups[0];
        if (groups.Find(group => group.Timeline.StepMinutes != first.Timeline.StepMinutes) is { } odd)
            throw findings.Fatal(odd.Steps.Stamps[0].Line, $"{odd.DescribeSpan()}, but {first.DescribeSpan()}");
        if (!first.Timeline.IsStepShown)
            new AssumedStep(First.Table, First.Columns, findings).Check(first.Steps, request.StepMinutes);

        bool isDaily = first.Timeline is { StepMinutes: Minutes.PerDay, Start: not null };
        if (isDaily && request is { StepMinutes: null, Measure: SeriesMeasure.Power })
        {
            const string Warning = "each row is a day, so its value is taken to hold for all 24 hours";
            findings.Warn(0, null, Warning, new Remedy("step_minutes: 1440", "if that is meant"));
        }
    }

    /// <returns>Whether the values are energy that is still to be converted.</returns>
    private bool CheckUnits(FileSteps file, int stepMinutes)
    {
        file.Enter(findings);
        var values = file.Columns.Values;
        if (request.Measure != SeriesMeasure.Power)
        {
            OtherUnits.Check(file.Table, values, request.Measure, findings);
            return false;
        }
        bool isHourly = stepMinutes == Minutes.PerHour;
        StrayUnits.Check(file.Table, values, isEnergyPower: isHourly, isProfile: !request.IsLoad, findings);
        return new SeriesUnits(values, stepMinutes, file.Table.HeaderLine, findings).Check();
    }

    private void SettleValues(CheckedGroup group, bool isEnergy)
    {
        files.Enter(findings);
        var (_, steps, timeline) = group;
        var columns = First.Columns;
        new MissingValues(steps, columns, timeline, request, findings).Settle();
        if (request.Use != ColumnUse.Years)
            steps.SumTracks();
        if (isEnergy)
            new SeriesUnits(columns.Values, timeline.StepMinutes, 0, findings).ConvertToPower(steps);
    }

    private CheckedGroup Sum(List<CheckedGroup> terms)
    {
        files.Enter(findings);
        TotalTerms.Check(terms, First.Columns.Groups, findings);
        return CheckedGroup.Sum(terms, findings);
    }

    private List<WeatherYear> YearsOf(CheckedGroup sum, CheckedGroup first)
    {
        files.Enter(findings);
        var (group, steps, timeline) = sum;
        var values = First.Columns.Values;
        if (steps.Mw.Any(track => track.Exists(double.IsInfinity)))
            throw findings.Fatal(0, "the values are too large to add up");
        if (request.IsLoad)
            LoadWarnings.Report(steps, values, findings);
        else if (request.Measure == SeriesMeasure.Power)
            KilowattProfiles.Warn(steps, values, First.Table.HeaderLine, findings);

        var years = new WeatherYears(steps, timeline, findings).Make(values, First.Table.HeaderLine);
        if (request.YearsBy is null)
            return years;
        int line = steps.Stamps[0].Line;
        if (years.Count > 1)
        {
            throw findings.Fatal(
                line,
                $"`years_by` makes {Findings.Quote(group.Year)} one weather year, but it holds {years.Count}"
            );
        }
        if (!HaveOneStart(timeline, first.Timeline))
        {
            findings.Warn(
                line,
                $"the weather years start at different times: {sum.DescribeSpan()}, but {first.DescribeSpan()}"
            );
        }
        return [years[0] with { Name = group.Year }];
    }

    private static bool HaveOneStart(Timeline one, Timeline other) =>
        (one.Start?.Month, one.Start?.Day, one.Start?.TimeOfDay)
        == (other.Start?.Month, other.Start?.Day, other.Start?.TimeOfDay);
}
