using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.Steps;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Assembly;

/// <summary>Leaves steps oldest first, and sees that they are consecutive as far as the file can show.</summary>
internal static class TimeCheck
{
    public static Timeline Of(StepRows steps, JoinedFiles files, SeriesRequest request, Findings findings)
    {
        var (_, table, columns, _) = files.First;
        var time = columns.Time;
        if (request.Time.HasWindow && !(time.HasDates && time.HasYears))
        {
            throw findings.Fatal(
                request.Source.NamedAt,
                $"`from` and `to` need dates with years, which {findings.File} lacks"
            );
        }
        var rules = new SequenceRules(
            request.Time,
            request.StepMinutes,
            request.Source.DateOrder,
            MostSteps: request.MostValues / (steps.Mw.Length * files.Groups.Count),
            (first, second) => LongFormatAdvice.For(files, first, second)
        )
        {
            MaySplitSteps = request.MayMixSteps,
            IsEnergy = request.Measure == SeriesMeasure.Power && columns.Values.Any(SeriesUnits.IsEnergy),
        };

        if (columns.Hours is { } hours)
        {
            var header = findings.At(table.HeaderLine);
            int stepMinutes = Spacing.SettleStep(hours.StepMinutes, request.StepMinutes, header, findings);
            return DailyRows.Check(steps, time, rules with { StepMinutes = stepMinutes }, findings);
        }
        if (time.HasDates)
        {
            DateSettling.Settle(steps.Stamps, time, rules.DateOrder, findings);
            return new DatedSequence(steps, time, time.Ticks, rules, findings).Check();
        }
        if (time.Ticks == Ticks.None)
            UntimedRows.CheckEnds(steps, table.HasHeader, findings);
        return new CountedSequence(steps, time, time.Ticks, rules, findings).Check();
    }
}
