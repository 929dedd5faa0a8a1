using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Text;

namespace GenBatch.Inputs.Rows;

/// <summary>
/// The rows of a table file, blank ones included. Its first bytes, not its name, say what kind it is.
/// </summary>
internal sealed class RowSource(TableSource source, Findings findings)
{
    private const long MostBytes = 1L << 30;
    private const int CharactersJudged = 1 << 18;

    /// <summary>What separates the cells of a text file; null for a single column or a workbook.</summary>
    public char? Delimiter { get; private set; }

    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    /// <summary>The container of .xls files, in which Excel also wraps an .xlsx that has a password.</summary>
    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>Each enumeration opens the file afresh.</summary>
    public IEnumerable<Row> Read()
    {
        using var stream = InputFile.Open(source.Path, source.NamedAt, MostBytes, findings);
        foreach (var row in RowsOf(stream))
            yield return row;
    }

    private IEnumerable<Row> RowsOf(FileStream stream)
    {
        Span<byte> signature = stackalloc byte[4];
        stream.ReadAtLeast(signature, signature.Length, throwOnEndOfStream: false);
        if (signature.SequenceEqual(CompoundFileSignature))
        {
            string message = "is an old .xls workbook or has a password; save it as .xlsx or CSV, with no password";
            throw findings.Fatal(0, message);
        }
        if (signature.SequenceEqual(ZipSignature))
            return WorkbookRows.Read(stream, source, findings);
        return RowsOfText(stream);
    }

    private IEnumerable<Row> RowsOfText(FileStream stream)
    {
        if (source.Sheet is not null)
        {
            string message = $"\"{source.Name}\" is a text file, which has no sheets; remove `sheet`";
            throw findings.Fatal(source.NamedAt, message);
        }

        // A download that failed often leaves the portal's error page under the name of the table.
        var head = FirstLines(stream);
        if (head.TrimStart() is ['<', '?' or '!' or 'h' or 'H', ..] or ['{', ..])
            throw findings.Fatal(1, "is a web page, XML or JSON, not a table; save the table as CSV or .xlsx");

        char? declared = Delimiters.DeclaredIn(head);
        Delimiter = declared ?? Delimiters.Detect(head, source.DecimalMark);
        var rows = CsvRows.Read(stream, source.Encoding, Delimiter, findings);
        return declared is null ? rows : rows.Skip(1);
    }

    /// <summary>The start of the text, without a line that is cut short.</summary>
    private ReadOnlySpan<char> FirstLines(FileStream stream)
    {
        using var reader = PlainText.Open(stream, source.Encoding, isTable: true, findings);
        var buffer = new char[Math.Min(CharactersJudged, stream.Length + 1)];
        var head = buffer.AsSpan(0, reader.ReadBlock(buffer));
        int lastBreak = head.LastIndexOf('\n');
        bool isCutShort = head.Length == buffer.Length && lastBreak > 0;
        return isCutShort ? head[..lastBreak] : head;
    }
}
