using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Values;

/// <summary>Reads the numbers of one table under one decimal mark, and converts them to the units wanted.</summary>
/// <param name="used">The columns that will be read.</param>
/// <param name="ignored">Columns that say nothing about the decimal mark.</param>
internal sealed class NumberReader(Table table, IReadOnlySet<int> used, IReadOnlySet<int> ignored, Findings findings)
{
    /// <summary>Unless the user gives it, it stays null until the first number with a point or a comma.</summary>
    private DecimalMark? fileMark = table.Source.DecimalMark is { } given ? new DecimalMark(given) : null;

    /// <summary>What is offered for a cell with no digits, which may be the file's word for a missing value.</summary>
    public Func<Column, Remedy[]> ForPlaceholder { get; init; } = _ => [];

    /// <param name="written">The unit of a cell that names none.</param>
    /// <param name="wanted">The unit of the result; null for a plain count.</param>
    /// <returns>Null for an empty cell or a placeholder; NaN after an error.</returns>
    public double? Read(Row row, Column column, Measure? written, Measure? wanted)
    {
        var cell = row[column.Index];
        var kind = row.Kind(column.Index);
        if (Placeholders.IsMissing(cell))
            return null;
        if (kind == CellKind.Date)
            return Refuse(row, column, DescribeDate(cell));

        var number = Numeral.WithoutUnit(cell, out var cellUnit);
        if (kind == CellKind.Percent)
            cellUnit = Measure.Fraction;
        if (cellUnit is not null && !CanGive(cellUnit, wanted) && Numeral.IsNumber(number))
            return Refuse(row, column, DescribeWrongUnit(cell, cellUnit, wanted));

        var unit = cellUnit ?? written ?? wanted;
        char mark = kind == CellKind.Text ? MarkFor(number, row, column) : '.';
        if (!Numeral.TryParse(number, mark, out double value, unit?.Exponent ?? 0))
        {
            var remedies = Placeholders.MayBeMissing(cell) ? ForPlaceholder(column) : [];
            return Refuse(row, column, DescribeUnreadable(cell, number, mark), remedies);
        }
        if (unit?.Dimension == Dimension.Duration)
            return Measure.Scale(value, unit.Minutes, wanted!.Minutes);
        return value;
    }

    private static string DescribeDate(ReadOnlySpan<char> cell) =>
        $"the cell is a date or time ({cell}), not a number; format it as a number and type it again";

    private static string DescribeWrongUnit(ReadOnlySpan<char> cell, Measure unit, Measure? wanted)
    {
        string needed = wanted?.Symbol ?? "a count";
        return $"{Findings.Quote(cell)} is in {unit.Symbol}, but {needed} is needed";
    }

    private ReadingStoppedException RefuseAmbiguous(ReadOnlySpan<char> number, Location location)
    {
        Numeral.TryParse(number, '.', out double withPoint);
        Numeral.TryParse(number, ',', out double withComma);
        return findings.Fatal(
            location,
            $"{Findings.Quote(number)} could be {withPoint} or {withComma}, and nothing in the file settles it",
            new Remedy("decimal: \".\"", $"for {withPoint}"),
            new Remedy("decimal: \",\"", $"for {withComma}")
        );
    }

    private string DescribeUnreadable(ReadOnlySpan<char> cell, ReadOnlySpan<char> number, char markTried)
    {
        if (Placeholders.IsSpreadsheetError(cell))
            return Placeholders.DescribeError(cell);
        char? shown = Numeral.MarkShownBy(number);
        if (shown is null || shown == markTried)
            return $"{Findings.Quote(cell)} is not a number";
        string fault = $"{Findings.Quote(cell)} has the decimal mark \"{shown}\"";
        if (fileMark is { Line: > 0 })
            return $"{fault}, but line {fileMark.Line} has \"{fileMark.Symbol}\"; use one mark throughout";
        return $"{fault}, but `decimal` is \"{fileMark?.Symbol}\"";
    }

    /// <summary>A profile may be given as a share of its peak, to be scaled later.</summary>
    private bool CanGive(Measure unit, Measure? wanted) =>
        unit.Dimension == wanted?.Dimension
        || (unit.Dimension == Dimension.Share && table.IsSeries && wanted is { IsPowerOrEnergy: true });

    /// <summary>The mark to read a number with. The first number that depends on it settles it for the file.</summary>
    private char MarkFor(ReadOnlySpan<char> number, Row row, Column column)
    {
        if (fileMark is not null)
            return fileMark.Symbol;
        if (!number.ContainsAny('.', ',') || !Numeral.IsNumber(number))
            return '.';
        if (Numeral.MarkShownBy(number) is { } shown)
            fileMark = new DecimalMark(shown, row.Line);
        else
            fileMark = DecimalMarkSurvey.Find(table, used, ignored, column.Index);
        if (fileMark is null)
            throw RefuseAmbiguous(number, findings.At(row.Line, column.Name));
        return fileMark.Symbol;
    }

    private double Refuse(Row row, Column column, string message, params Remedy[] remedies)
    {
        findings.Error(row.Line, column.Name, message, remedies);
        return double.NaN;
    }
}
