using System.Text;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Text;

/// <summary>Works out how a text file is encoded, from its byte-order mark or else from its first bytes.</summary>
internal static class PlainText
{
    private const int BytesJudged = 4096;

    /// <summary>Text may have one odd byte in this many, such as the padding of an old export.</summary>
    private const int BytesPerStray = 50;

    /// <summary>A reader from the start of the stream, which stays open.</summary>
    /// <param name="given">The encoding that the user names. Only a byte-order mark overrides it.</param>
    /// <param name="isTable">Whether the file is one for which a study can name an encoding.</param>
    public static TextReader Open(Stream stream, Encoding? given, bool isTable, Findings findings)
    {
        Span<byte> head = stackalloc byte[BytesJudged];
        stream.Position = 0;
        int length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        var (encoding, markBytes) = EncodingOf(head[..length], given, Utf8(isTable, findings), findings);
        stream.Position = markBytes;
        var decoded = new StreamReader(
            stream,
            encoding,
            detectEncodingFromByteOrderMarks: false,
            InputFile.BufferSize,
            leaveOpen: true
        );
        return new LineFeedReader(decoded);
    }

    private static (Encoding Encoding, int MarkBytes) EncodingOf(
        ReadOnlySpan<byte> head,
        Encoding? given,
        Encoding utf8,
        Findings findings
    ) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(bigEndian: false, byteOrderMark: false), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Utf16(bigEndian: false), 2),
            [0xFE, 0xFF, ..] => (Utf16(bigEndian: true), 2),
            [0xEF, 0xBB, 0xBF, ..] => (utf8, 3),
            _ when given is not (null or UTF8Encoding) => (given, 0),
            _ => (Unmarked(head, findings) ?? utf8, 0),
        };

    /// <returns>Null for UTF-8.</returns>
    private static UnicodeEncoding? Unmarked(ReadOnlySpan<byte> head, Findings findings)
    {
        int evenZeros = 0;
        int oddZeros = 0;
        int controls = 0;
        for (int i = 0; i < head.Length; i++)
        {
            if (head[i] == 0 && i % 2 == 0)
                evenZeros++;
            else if (head[i] == 0)
                oddZeros++;
            else if (IsForeignToText(head[i]))
                controls++;
        }

        // In UTF-16, every other byte of mostly Latin text is zero, and hardly any of the rest.
        int mostStrays = head.Length / BytesPerStray;
        if (Math.Max(evenZeros, oddZeros) > head.Length / 3 && Math.Min(evenZeros, oddZeros) <= mostStrays)
            return Utf16(bigEndian: evenZeros > oddZeros);
        if (evenZeros + oddZeros + controls > 1 + mostStrays || head.StartsWith("%PDF"u8))
            throw findings.Fatal(0, "is a binary file, not text; save it as UTF-8 text");
        return null;
    }

    /// <summary>Any control character but white space (9 to 13), Ctrl-Z and Escape.</summary>
    private static bool IsForeignToText(byte value) => value is < 32 and not ((>= 9 and <= 13) or 26 or 27);

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, byteOrderMark: false);

    private static Encoding Utf8(bool isTable, Findings findings)
    {
        var encoding = (Encoding)new UTF8Encoding(encoderShouldEmitUTF8Identifier: false).Clone();
        encoding.DecoderFallback = new Windows1252Fallback(onFirstUse: () => WarnOfFallback(isTable, findings));
        return encoding;
    }

    private static void WarnOfFallback(bool isTable, Findings findings)
    {
        const string Warning = "is not UTF-8, so it is read as Windows-1252";
        const string Others = "if its names look right (other code pages are shift_jis, gbk, windows-1250 and so on)";
        if (isTable)
            findings.Warn(0, null, Warning, new Remedy("encoding: windows-1252", Others));
        else
            findings.Warn(0, $"{Warning}; if names look wrong, save it as UTF-8");
    }
}
