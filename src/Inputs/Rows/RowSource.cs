using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Text;

namespace GenBatch.Inputs.Rows;

/// <summary>The rows of a table file, blank ones included. Its first bytes, not its name, say what kind of file it is.</summary>
internal sealed class RowSource(TableSource source, Findings findings)
{
    private const long MostBytes = 1L << 30;

    public bool IsWorkbook { get; private set; }

    /// <summary>What separates the cells of a text file; null for a single column or a workbook.</summary>
    public char? Delimiter { get; private set; }

    /// <summary>Each enumeration opens the file afresh.</summary>
    public IEnumerable<Row> Read()
    {
        using var stream = InputFile.Open(source.Path, source.NamedAt, MostBytes, findings);
        foreach (var row in Choose(stream))
            yield return row;
    }

    private IEnumerable<Row> Choose(FileStream stream)
    {
        Span<byte> magic = stackalloc byte[4];
        stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        if (magic is [0xD0, 0xCF, 0x11, 0xE0])
        {
            throw findings.Fatal(
                0,
                null,
                "is an old .xls workbook or has a password; save it as .xlsx or CSV, with no password"
            );
        }

        IsWorkbook = magic is [(byte)'P', (byte)'K', 3, 4];
        if (IsWorkbook)
            return WorkbookRows.Read(stream, source, findings);
        if (source.Sheet is not null)
        {
            throw findings.Fatal(
                source.NamedAt,
                $"\"{source.Name}\" is a text file, which has no sheets; remove `sheet`"
            );
        }

        var head = new char[1 << 18];
        int length;
        using (var reader = PlainText.Open(stream, findings))
            length = reader.ReadBlock(head);
        var text = head.AsSpan(0, length);
        if (length == head.Length && text.LastIndexOf('\n') is > 0 and int end)
            text = text[..end];
        if (text.TrimStart() is ['<', '?' or '!' or 'h' or 'H', ..] or ['{', ..])
            throw findings.Fatal(1, null, "is a web page, XML or JSON, not a table; save the table as CSV or .xlsx");
        (Delimiter, bool isDeclared) = Delimiters.Detect(text, source.DecimalMark);
        return CsvRows.Read(stream, Delimiter, findings).Skip(isDeclared ? 1 : 0);
    }
}
