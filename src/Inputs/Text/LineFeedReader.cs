namespace GenBatch.Inputs.Text;

/// <summary>Turns every line ending into \n, and the padding of old exports (NUL, Ctrl-Z) into spaces.</summary>
internal sealed class LineFeedReader(TextReader inner) : TextReader
{
    private bool afterReturn;

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int kept = 0,
            read;
        while (kept == 0 && (read = inner.Read(buffer)) > 0)
        {
            foreach (char c in buffer[..read])
            {
                if (c != '\n' || !afterReturn)
                {
                    buffer[kept++] =
                        c == '\r' ? '\n'
                        : c is '\0' or '\x1A' ? ' '
                        : c;
                }

                afterReturn = c == '\r';
            }
        }
        return kept;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }
}
