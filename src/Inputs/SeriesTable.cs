using GenBatch.Engine;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.SeriesLayout;
using GenBatch.Inputs.Steps;
using GenBatch.Inputs.Time;
using GenBatch.Inputs.Values;
using GenBatch.Inputs.Years;

namespace GenBatch.Inputs;

/// <summary>Reads load, a profile or any other series from a table file.</summary>
public static class SeriesTable
{
    /// <summary>The MW in each step of each weather year; null after an error.</summary>
    public static Series? Read(SeriesRequest request, Problems problems) => ReadStamped(request, problems)?.Series;

    /// <summary>The series and its first stamp; null after an error.</summary>
    public static StampedSeries? ReadStamped(SeriesRequest request, Problems problems) =>
        Findings.Gather(request.Source.Name, problems, findings => Read(request, findings));

    private static StampedSeries Read(SeriesRequest request, Findings findings)
    {
        CheckGivenStep(request, findings);
        using var table = new Table(request.Source, isSeries: true, findings);
        table.Open(head => SeriesHeader.Find(head, request, findings));
        if (table.Sample.Count == 0)
            throw findings.Fatal(table.HeaderLine, "there are no values below the header");

        var columns = new SeriesColumnChoice(table, request, findings).Choose();
        var steps = new StepReader(table, columns, request, findings).Read();
        var timeline = CheckTime(table, columns, steps, request, findings);
        if (!timeline.IsStepShown)
            new AssumedStep(table, columns, findings).Check(steps, request.StepMinutes);

        bool isPower = request.Measure == SeriesMeasure.Power;
        bool isHourly = timeline.StepMinutes == Minutes.PerHour;
        if (isPower)
            StrayUnits.Check(table, columns.Values, isEnergyPower: isHourly, isProfile: !request.IsLoad, findings);
        else
            OtherUnits.Check(table, columns.Values, request.Measure, findings);
        EmptyCells.Refuse(steps, columns, timeline, findings);
        if (isPower)
            new SeriesUnits(columns.Values, timeline.StepMinutes, table.HeaderLine, findings).ConvertToPower(steps);
        if (request.IsLoad)
            LoadWarnings.Report(steps, columns.Values, findings);

        var years = new WeatherYears(steps, timeline, findings).Make(columns.Values, table.HeaderLine);
        return new StampedSeries(new Series(years, timeline.StepMinutes), StartOf(timeline));
    }

    private static void CheckGivenStep(SeriesRequest request, Findings findings)
    {
        if (request.StepMinutes is { } given && (given <= 0 || Minutes.PerDay % given != 0))
        {
            string message = $"`step_minutes` is {given}, but the step must divide 24 hours";
            throw findings.Fatal(request.Source.NamedAt, message);
        }
    }

    /// <summary>
    /// Leaves the steps oldest first, and sees that they are consecutive as far as the file can show.
    /// </summary>
    private static Timeline CheckTime(
        Table table,
        SeriesColumns columns,
        StepRows steps,
        SeriesRequest request,
        Findings findings
    )
    {
        var time = columns.Time;
        if (columns.Hours is { } hours)
        {
            var header = findings.At(table.HeaderLine);
            int stepMinutes = Spacing.SettleStep(hours.StepMinutes, request.StepMinutes, header, findings);
            return DailyRows.Check(steps, time, stepMinutes, request.Source.DateOrder, findings);
        }
        if (time.HasDates)
        {
            DateSettling.Settle(steps.Stamps, time, request.Source.DateOrder, findings);
            return new DatedSequence(steps, time, time.Ticks, findings).Check(request.StepMinutes);
        }
        if (time.Ticks == Ticks.None)
            UntimedRows.CheckEnds(steps, table.HasHeader, findings);
        return new CountedSequence(steps, time, time.Ticks, findings).Check(request.StepMinutes);
    }

    private static SeriesStart? StartOf(Timeline timeline)
    {
        if (timeline.Start is not { } start)
            return null;
        return new SeriesStart(start, timeline.StartOffsetMinutes, timeline.StepMinutes, timeline.HasRealYears);
    }
}
