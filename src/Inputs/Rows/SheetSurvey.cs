using System.Xml;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Rows;

/// <summary>
/// A pass over a sheet's XML before ExcelDataReader has it. It finds how large the sheet is, and which cells hold an
/// error or a formula that was never calculated. The library gives both as empty, which would pass for an optional
/// value left out.
/// </summary>
internal sealed class SheetSurvey
{
    /// <summary>As many as a sheet has in Excel.</summary>
    private const int MostRows = 1 << 20;

    /// <summary>One more than the last column, XFD, has: enough to tell that a cell is out of range.</summary>
    private const int MostColumnLetters = 4;

    private const string ErrorType = "e";
    private const string FormulaTextType = "str";

    // Where the pass has got to.
    private int line;
    private int column = -1;
    private bool isRowHidden;

    private SheetSurvey(string name) => Name = name;

    public string Name { get; }

    /// <summary>The last row that holds anything, from 1.</summary>
    public int Rows { get; private set; }

    /// <summary>The last column that holds anything, from 1.</summary>
    public int Columns { get; private set; }

    /// <summary>What to show for each broken cell, by row from 1 and column from 0.</summary>
    public Dictionary<(int Line, int Column), string> BrokenCells { get; } = [];

    /// <summary>The first hidden row that holds anything.</summary>
    public int? FirstHiddenLine { get; private set; }

    public static SheetSurvey Of(WorkbookSheet sheet)
    {
        var survey = new SheetSurvey(sheet.Name);
        using var xml = XmlReader.Create(sheet.Part.Open());
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
                survey.EnterRow(xml);
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
                survey.EnterCell(xml);
        }
        return survey;
    }

    /// <summary>The column, from 0, of a reference such as "AB12".</summary>
    private static int ColumnOf(string reference)
    {
        int number = 0;
        foreach (char letter in reference.TakeWhile(char.IsAsciiLetterUpper).Take(MostColumnLetters))
            number = 26 * number + (letter - 'A' + 1);
        return number - 1;
    }

    /// <summary>Reads to the end of a cell's element.</summary>
    /// <param name="error">What to show in place of the cell, if it is broken.</param>
    /// <returns>Whether the cell holds anything.</returns>
    private static bool ReadCell(XmlReader xml, out string? error)
    {
        string? type = xml.GetAttribute("t");
        string? value = null;
        bool hasFormula = false;
        bool isInFormula = false;
        bool hasTextResult = false;
        int depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                isInFormula = xml.LocalName == "f";
                hasFormula |= isInFormula;

                // A formula that gave "" has an empty result, which is not the same as none.
                hasTextResult |= xml.LocalName == "v" && type == FormulaTextType;
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && !isInFormula)
            {
                // Only the text of an error is needed, so other cells cost no string.
                value = type == ErrorType ? xml.Value : "";
            }
        }

        error = null;
        if (type == ErrorType)
            error = value ?? "#VALUE!";
        else if (hasFormula && value is null && !hasTextResult)
            error = Placeholders.UncalculatedFormula;
        return error is not null || value is not null;
    }

    private void EnterRow(XmlReader xml)
    {
        int next = int.TryParse(xml.GetAttribute("r"), out int number) ? number : line + 1;
        if (next <= line || next > MostRows)
            throw new InvalidDataException("Its rows are out of order or out of range.");
        line = next;
        column = -1;
        isRowHidden = xml.GetAttribute("hidden") is "1" or "true";
    }

    private void EnterCell(XmlReader xml)
    {
        string? reference = xml.GetAttribute("r");
        column = reference is null ? column + 1 : ColumnOf(reference);
        if (column >= Row.MostColumns)
            throw new InvalidDataException("A cell is out of range.");
        if (xml.IsEmptyElement || !ReadCell(xml, out string? error))
            return;

        if (error is not null)
            BrokenCells[(line, column)] = error;
        Rows = line;
        Columns = Math.Max(Columns, column + 1);
        if (isRowHidden)
            FirstHiddenLine ??= line;
    }
}
