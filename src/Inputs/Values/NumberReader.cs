using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Values;

/// <summary>Reads the numbers of one table under one decimal mark, and converts them to the study's units.</summary>
/// <param name="used">The columns that will be read.</param>
/// <param name="ignored">Columns that say nothing about the decimal mark.</param>
internal sealed class NumberReader(Table table, IReadOnlySet<int> used, IReadOnlySet<int> ignored, Findings findings)
{
    private char? mark = table.Source.DecimalMark;
    private int markLine;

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
        {
            return Refuse(
                row,
                column,
                $"the cell is a date or time ({cell}), not a number; format it as a number and type it again"
            );
        }

        var number = Numeral.WithoutUnit(cell, out var own);
        if (kind == CellKind.Percent)
            own = Measure.Fraction;

        // A profile may be given as a share of its peak, to be scaled by the study.
        bool fits =
            own is null || own.Dimension == wanted?.Dimension || (own.Dimension == Dimension.Share && table.IsSeries);
        if (!fits && Numeral.IsNumber(number))
        {
            return Refuse(
                row,
                column,
                $"{Findings.Quote(cell)} is in {own!.Symbol}, but {wanted?.Symbol ?? "a count"} is needed"
            );
        }

        var unit = own ?? written ?? wanted;
        char cellMark = kind == CellKind.Text ? mark ?? Settle(number, row, column) : '.';
        if (Numeral.TryParse(number, cellMark, out double value, unit?.Exponent ?? 0))
            return unit?.Dimension == Dimension.Duration ? Measure.Scale(value, unit.Minutes, wanted!.Minutes) : value;

        if (Placeholders.IsSpreadsheetError(cell))
            return Refuse(row, column, Placeholders.DescribeError(cell));
        if (DecimalMarkSurvey.ShownBy(number) is not { } other || other == cellMark)
            return Refuse(row, column, $"{Findings.Quote(cell)} is not a number");
        string reason =
            markLine > 0 ? $"line {markLine} has \"{mark}\"; use one mark throughout" : $"`decimal` is \"{mark}\"";
        return Refuse(row, column, $"{Findings.Quote(cell)} has the decimal mark \"{other}\", but {reason}");
    }

    private char Settle(ReadOnlySpan<char> number, Row row, Column column)
    {
        if (!number.ContainsAny('.', ',') || !Numeral.IsNumber(number))
            return '.';
        (mark, markLine) = DecimalMarkSurvey.ShownBy(number) is { } shown
            ? (shown, row.Line)
            : DecimalMarkSurvey.Find(table, used, ignored, column.Index) ?? throw Ambiguous(number, row, column);
        return mark.Value;
    }

    private ReadingStoppedException Ambiguous(ReadOnlySpan<char> number, Row row, Column column)
    {
        Numeral.TryParse(number, '.', out double withPoint);
        Numeral.TryParse(number, ',', out double withComma);
        return findings.Fatal(
            row.Line,
            column.Name,
            $"{Findings.Quote(number)} could be {withPoint} or {withComma}, and nothing in the file "
                + $"settles it; beside `file`, add decimal: \".\" for {withPoint} or decimal: \",\" for {withComma}"
        );
    }

    private double Refuse(Row row, Column column, string message)
    {
        findings.Error(row.Line, column.Name, message);
        return double.NaN;
    }
}
