namespace GenBatch.Inputs.Diagnostics;

/// <summary>A place in a user's file.</summary>
/// <param name="File">The file as the user would name it, with its sheet if it is a workbook.</param>
/// <param name="Line">The line or row, from 1; 0 for the file as a whole.</param>
/// <param name="Column">A table column's heading.</param>
public readonly record struct Location(string File, int Line = 0, string? Column = null)
{
    public override string ToString()
    {
        string line = Line > 0 ? $", line {Line}" : "";
        string column = Column is null ? "" : $", column \"{Column}\"";
        return File + line + column;
    }
}
