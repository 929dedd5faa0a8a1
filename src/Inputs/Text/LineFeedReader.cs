namespace GenBatch.Inputs.Text;

/// <summary>Turns every line ending into \n, and the padding of old exports (NUL, Ctrl-Z) into spaces.</summary>
internal sealed class LineFeedReader(TextReader inner) : TextReader
{
    private const char ControlZ = '\x1A';

    /// <summary>It is kept between reads, because \r\n may be split across two.</summary>
    private bool isAfterReturn;

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        // Returning 0 means the end of the file, so read on if all that came was the \n of a \r\n.
        while (true)
        {
            int read = inner.Read(buffer);
            int kept = Normalize(buffer[..read]);
            if (kept > 0 || read == 0)
                return kept;
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Rewrites the text in place, and returns its new length.</summary>
    private int Normalize(Span<char> text)
    {
        int kept = 0;
        foreach (char c in text)
        {
            bool isSecondOfPair = c == '\n' && isAfterReturn;
            isAfterReturn = c == '\r';
            if (isSecondOfPair)
                continue;
            text[kept++] = c switch
            {
                '\r' => '\n',
                '\0' or ControlZ => ' ',
                _ => c,
            };
        }
        return kept;
    }
}
