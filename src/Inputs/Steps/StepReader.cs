using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.SeriesLayout;
using GenBatch.Inputs.Time;
using GenBatch.Inputs.Values;

namespace GenBatch.Inputs.Steps;

/// <summary>Reads the stamp and the values of each row of a series, in the order of the file.</summary>
internal sealed class StepReader
{
    private static readonly Remedy FillingIn = new("missing: interpolate", "to fill it in") { IsLikely = true };

    private readonly DataRows rows;
    private readonly SeriesColumns columns;
    private readonly SeriesRequest request;
    private readonly Findings findings;
    private readonly StampReader stamps;
    private readonly NumberReader numbers;
    private readonly ValueColumn[] values;
    private readonly RowGroups groups;

    /// <summary>The value of each track in the step that is being read.</summary>
    private readonly double[] mw;

    /// <summary>Whether a placeholder passes for an empty cell, since it may be filled in or cut off.</summary>
    private readonly bool isLenient;

    /// <summary>The group of the row that is being read.</summary>
    private StepRows steps;

    private Stamp? dayBefore;

    public StepReader(Table table, SeriesColumns columns, SeriesRequest request, Findings findings)
    {
        this.columns = columns;
        this.request = request;
        this.findings = findings;
        rows = new DataRows(table, columns, request.Time.Interpolates, findings);
        stamps = new StampReader(columns.Time, findings);
        var valueIndices = columns.Values.Select(column => column.Index).ToHashSet();
        numbers = new NumberReader(table, used: valueIndices, ignored: columns.TimeIndices, findings)
        {
            ForPlaceholder = _ => [FillingIn],
        };
        isLenient = request.Time.Interpolates || request.Time.HasWindow;
        values = [.. columns.Values.Select(column => ValueColumn.Of(column, request.Measure))];

        // Columns that are added up stay apart until each has been filled in on its own.
        bool hasTrackPerColumn = (request.Use == ColumnUse.Years || isLenient) && columns.Hours is null;
        mw = new double[hasTrackPerColumn ? values.Length : 1];
        groups = new RowGroups(columns.Groups, mw.Length, findings);
        steps = new StepRows(mw.Length);
    }

    /// <param name="mostValues">What other files have left of the limit.</param>
    public OrderedDictionary<RowGroup, StepRows> Read(long mostValues)
    {
        long valuesRead = 0;
        foreach (var row in rows.Read())
        {
            var stamp = stamps.Read(row);
            steps = groups.Of(row);
            int stepsBefore = steps.Count;
            if (columns.Hours is { } hours)
                AddDay(row, stamp, hours);
            else if (mw.Length == values.Length)
                AddEachColumn(row, stamp);
            else
                AddSum(row, stamp);
            valuesRead += (steps.Count - stepsBefore) * mw.Length;
            if (valuesRead > mostValues)
                throw findings.Fatal(row.Line, $"the series has more than the limit of {request.MostValues:N0} values");
        }
        findings.StopIfFailed();
        return groups.All;
    }

    private void AddEachColumn(Row row, Stamp stamp)
    {
        for (int track = 0; track < values.Length; track++)
            mw[track] = ValueOf(row, values[track]) ?? double.NaN;
        steps.Add(stamp, mw);
    }

    /// <summary>
    /// A row with no value at all may be the hour that the clocks skip. One that lacks only some is an error.
    /// </summary>
    private void AddSum(Row row, Stamp stamp)
    {
        double? sum = null;
        Column? firstEmpty = null;
        foreach (var each in values)
        {
            if (ValueOf(row, each) is { } value)
                sum = (sum ?? 0) + value;
            else
                firstEmpty ??= each.Column;
        }
        mw[0] = sum ?? double.NaN;
        if (sum is not null && firstEmpty is not null)
            findings.Error(row.Line, firstEmpty.Name, MissingValues.Message, FillingIn);
        else if (double.IsInfinity(mw[0]))
            findings.Error(row.Line, "the sum of the row is too large");
        steps.Add(stamp, mw);
    }

    private void AddDay(Row row, Stamp day, HourColumns hours)
    {
        if (columns.Time.IsRowNumber && columns.Groups.All.Count == 0)
            CheckRowNumber(day);
        for (int i = 0; i < values.Length; i++)
        {
            mw[0] = ValueOf(row, values[i]) ?? double.NaN;

            // The column of the 25th hour is empty or zero on every day but one.
            bool isUnusedExtra = i >= hours.PerDay && mw[0] is double.NaN or 0;
            if (!isUnusedExtra)
                steps.Add(day with { Tick = i + 1 }, mw);
        }
    }

    /// <summary>The hours of the day take the row number's place in the stamp, so it must be checked here.</summary>
    private void CheckRowNumber(Stamp day)
    {
        if (dayBefore is { } before && day.Tick != before.Tick + 1 && !StartsYear(before, day))
        {
            string move = $"{day.Tick} follows {before.Tick} (line {before.Line})";
            findings.Error(day.Line, columns.Time.Name, $"there is a gap, or the rows are out of order: {move}");
        }
        dayBefore = day;
    }

    private static bool StartsYear(Stamp before, Stamp day) =>
        day.Tick <= 1 && (day.Year != before.Year || before.Tick is >= 364 and <= 366);

    private double? ValueOf(Row row, ValueColumn each)
    {
        if (isLenient && IsPlaceholder(row[each.Column.Index]))
            return null;
        return numbers.Read(row, each.Column, each.Written, each.Wanted);
    }

    /// <summary>Meters and weather stations write -999 for no reading. A flow could really be that.</summary>
    private bool IsPlaceholder(ReadOnlySpan<char> cell)
    {
        bool hasCodes = request.Time.Interpolates && (request.IsLoad || request.Measure == SeriesMeasure.Weather);
        if (hasCodes && cell is ['-', '9', '9', '9', ..])
            return Numeral.RoughValue(cell) is -999 or -9999 or -99999;
        return Placeholders.MayBeMissing(cell);
    }

    /// <summary>A column with its units, worked out once. Energy stays energy until the step is known.</summary>
    private sealed record ValueColumn(Column Column, Measure Written, Measure Wanted)
    {
        public static ValueColumn Of(Column column, SeriesMeasure measure)
        {
            if (measure != SeriesMeasure.Power)
                return new(column, OtherUnits.Of(column, measure), OtherUnits.WantedFor(measure));
            var wanted = SeriesUnits.IsEnergy(column) ? Measure.MegawattHours : Measure.Megawatts;
            return new(column, SeriesUnits.Of(column), wanted);
        }
    }
}
