using System.Text;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Text;

/// <summary>Works out how a text file is encoded.</summary>
internal static class PlainText
{
    /// <summary>A reader from the start of the stream, which stays open.</summary>
    public static TextReader Open(Stream stream, Findings findings)
    {
        Span<byte> head = stackalloc byte[4096];
        stream.Position = 0;
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        (var encoding, int markBytes) = head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(bigEndian: false, byteOrderMark: false), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Utf16(bigEndian: false), 2),
            [0xFE, 0xFF, ..] => (Utf16(bigEndian: true), 2),
            [0xEF, 0xBB, 0xBF, ..] => (Utf8(findings), 3),
            _ => (Unmarked(head, findings), 0),
        };
        stream.Position = markBytes;
        return new LineFeedReader(
            new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true)
        );
    }

    private static Encoding Unmarked(ReadOnlySpan<byte> head, Findings findings)
    {
        int evenZeros = 0,
            oddZeros = 0,
            controls = 0;
        for (int i = 0; i < head.Length; i++)
        {
            if (head[i] == 0)
                (i % 2 == 0 ? ref evenZeros : ref oddZeros)++;
            else if (head[i] is < 9 or (> 13 and < 26) or (> 27 and < 32))
                controls++;
        }

        // In UTF-16, every other byte of mostly Latin text is zero.
        if (Math.Max(evenZeros, oddZeros) > head.Length / 3 && Math.Min(evenZeros, oddZeros) <= head.Length / 50)
            return Utf16(bigEndian: evenZeros > oddZeros);
        if (evenZeros + oddZeros + controls > 1 + head.Length / 50 || head.StartsWith("%PDF"u8))
            throw findings.Fatal(0, null, "is a binary file, not text; save it as UTF-8 text");
        return Utf8(findings);
    }

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, byteOrderMark: false);

    private static Encoding Utf8(Findings findings)
    {
        var encoding = (Encoding)new UTF8Encoding(encoderShouldEmitUTF8Identifier: false).Clone();
        encoding.DecoderFallback = new Windows1252Fallback(() =>
            findings.Warn(0, null, "is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8")
        );
        return encoding;
    }
}
