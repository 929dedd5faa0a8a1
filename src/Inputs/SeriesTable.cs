using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.Steps;
using GenBatch.Inputs.Time;
using GenBatch.Inputs.Values;

namespace GenBatch.Inputs;

/// <summary>Reads load or a profile from a table file.</summary>
public static class SeriesTable
{
    /// <returns>MW in each step of each weather year; null after an error.</returns>
    public static Series? Read(SeriesRequest request, Problems problems) => ReadStamped(request, problems)?.Series;

    public static StampedSeries? ReadStamped(SeriesRequest request, Problems problems) =>
        Findings.Gather(request.Source.Name, problems, findings => Read(request, findings));

    private static StampedSeries Read(SeriesRequest request, Findings findings)
    {
        if (request.StepMinutes is { } given && (given <= 0 || Timeline.DayMinutes % given != 0))
        {
            throw findings.Fatal(
                request.Source.NamedAt,
                $"`step_minutes` is {given}, but the step must divide 24 hours"
            );
        }

        using var table = new Table(request.Source, isSeries: true, findings);
        table.Open(head => SeriesHeader.Find(head, request.Columns ?? [], findings));
        if (table.Sample.Count == 0)
            throw findings.Fatal(table.HeaderLine, null, "there are no values below the header");

        var columns = new SeriesColumns(table, request, findings);
        var steps = new StepReader(table, columns, request.Use, request.MostValues, findings).Read();
        var timeline = CheckTime(steps, columns, request, table.HeaderLine, findings);
        if (!timeline.IsStepShown)
            AssumedStep.Check(table, columns, steps, request.StepMinutes, findings);
        StrayUnits.Check(
            table,
            columns.Values,
            isEnergyPower: timeline.StepMinutes == 60,
            isProfile: !request.IsLoad,
            findings
        );
        EmptyCells.Refuse(steps, columns, timeline, findings);
        ColumnMeasure.ToPower(steps, columns.Values, timeline.StepMinutes, table.HeaderLine, findings);
        for (int track = 0; track < steps.Mw.Length && request.IsLoad; track++)
        {
            LoadWarnings.Report(
                steps,
                track,
                columns.Values.Count == steps.Mw.Length ? columns.Values[track].Name : null,
                findings
            );
        }

        var cutter = new WeatherYears(steps, timeline, findings);
        var years = steps.Mw.Length > 1 ? cutter.FromColumns(columns.Values, table.HeaderLine) : cutter.FromRows();
        var start = timeline.Start is { } first
            ? new SeriesStart(first, timeline.StartOffsetMinutes, timeline.StepMinutes, timeline.HasRealYears)
            : null;
        return new StampedSeries(new Series(years, timeline.StepMinutes), start);
    }

    private static Timeline CheckTime(
        StepRows steps,
        SeriesColumns columns,
        SeriesRequest request,
        int headerLine,
        Findings findings
    )
    {
        var time = columns.Time;
        if (columns.Hours is { } hours)
            return DailyRows.Check(steps, time, hours, request, headerLine, findings);
        if (time.HasDates)
        {
            DateSettling.Settle(steps.Stamps, time, request.Source.DateOrder, findings);
            return new DatedSequence(steps, time, time.Ticks, findings).Check(request.StepMinutes);
        }
        if (time.Ticks == Ticks.None)
            BareEnds.Check(steps, hasHeader: headerLine > 0, findings);
        return new CountedSequence(steps, time, time.Ticks, findings).Check(request.StepMinutes);
    }
}
