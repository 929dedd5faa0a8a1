using System.IO.Compression;
using System.Xml;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Rows;

/// <summary>
/// A look at a workbook before ExcelDataReader has it: which sheet is meant, how large it is, and which cells hold an error
/// or a formula that was never calculated. The library gives both as empty, which would pass for an optional value left out.
/// </summary>
internal sealed class WorkbookSurvey(string sheet)
{
    private const long MostInflatedBytes = 1L << 30;
    private const long HarmlessBytes = 32L << 20;
    private const int MostInflation = 100;
    private const int MostRows = 1 << 20;

    public string Sheet { get; } = sheet;

    /// <summary>The last row that holds anything.</summary>
    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>What to show for each broken cell, by row from 1 and column from 0.</summary>
    public Dictionary<(int Line, int Column), string> BrokenCells { get; } = [];

    public int FirstHiddenLine { get; private set; }

    public static WorkbookSurvey Of(Stream stream, TableSource source, Findings findings)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        double bytes = zip.Entries.Sum(entry => (double)entry.Length);
        if (bytes > MostInflatedBytes || bytes > Math.Max(HarmlessBytes, MostInflation * stream.Length))
        {
            throw findings.Fatal(
                0,
                null,
                $"inflates to {bytes / (1 << 20):N0} MB, past the limit for a workbook; save the sheet as CSV"
            );
        }

        var sheets = WorkbookSheet.All(zip);
        var names = sheets.Select(each => each.Name).ToList();
        if (source.Sheet is { } wanted)
        {
            sheets = sheets.FindAll(each => each.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            if (sheets.Count == 0)
            {
                string? nearest = Spelling.Nearest(wanted, names);
                throw findings.Fatal(
                    0,
                    null,
                    $"has no sheet \"{wanted}\"; the nearest is \"{nearest}\", of {Findings.List(names)}"
                );
            }
        }
        else
        {
            sheets.RemoveAll(each => each.IsHidden);
            if (!sheets.TrueForAll(each => each.IsNotes))
                sheets.RemoveAll(each => each.IsNotes);
        }
        var filled = sheets.Select(Scan).Where(each => each.Rows > 0).Take(2).ToList();
        if (filled.Count == 0)
        {
            throw findings.Fatal(
                0,
                null,
                source.Sheet is null ? "has only empty or hidden sheets" : $"the sheet \"{source.Sheet}\" is empty"
            );
        }

        if (filled.Count > 1)
            throw findings.Fatal(0, null, $"has several sheets; choose one with `sheet`: {Findings.List(names)}");
        return filled[0];
    }

    private static WorkbookSurvey Scan(WorkbookSheet sheet)
    {
        var survey = new WorkbookSurvey(sheet.Name);
        using var xml = XmlReader.Create(sheet.Part.Open());
        int line = 0,
            column = -1;
        bool isHidden = false;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                int previous = line;
                (line, column) = (int.TryParse(xml.GetAttribute("r"), out int number) ? number : line + 1, -1);
                isHidden = xml.GetAttribute("hidden") is "1" or "true";
                if (line <= previous || line > MostRows)
                    throw new InvalidDataException("Its rows are out of order or out of range.");
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = ColumnOf(xml.GetAttribute("r")) ?? column + 1;
                if (column >= Row.MostColumns)
                    throw new InvalidDataException("A cell is out of range.");
                if (
                    !xml.IsEmptyElement
                    && survey.NoteCell(xml, line, column)
                    && isHidden
                    && survey.FirstHiddenLine == 0
                )
                {
                    survey.FirstHiddenLine = line;
                }
            }
        }
        return survey;
    }

    private static int? ColumnOf(string? reference) =>
        reference?.TakeWhile(char.IsAsciiLetterUpper).Take(4).Aggregate(0, (n, c) => 26 * n + c - 'A' + 1) - 1;

    /// <returns>Whether the cell holds anything.</returns>
    private bool NoteCell(XmlReader xml, int line, int column)
    {
        string? type = xml.GetAttribute("t"),
            value = null;
        bool hasFormula = false,
            inFormula = false,
            hasResult = false;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth; )
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                inFormula = xml.LocalName == "f";
                hasFormula |= inFormula;
                hasResult |= xml.LocalName == "v" && type == "str";
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && !inFormula)
            {
                value = type == "e" ? xml.Value : "";
            }
        }
        if (type == "e")
            BrokenCells[(line, column)] = value ?? "#VALUE!";
        else if (hasFormula && value is null && !hasResult)
            BrokenCells[(line, column)] = Placeholders.UncalculatedFormula;
        else if (value is null)
            return false;
        (Rows, Columns) = (line, Math.Max(Columns, column + 1));
        return true;
    }
}
