using System.Text;

namespace GenBatch.Inputs.Text;

/// <summary>
/// Reads bytes that are not UTF-8 as Windows-1252. One pass then serves either encoding, and also a file that was
/// pasted together from both.
/// </summary>
internal sealed class Windows1252Fallback(Action onFirstUse) : DecoderFallback
{
    private Encoding? windows;

    public override int MaxCharCount => 1;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Pending(this);

    private string Decode(byte[] bytes)
    {
        if (windows is null)
        {
            windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            onFirstUse();
        }
        return windows.GetString(bytes);
    }

    /// <summary>Hands the decoder the characters of the last bytes that it could not read.</summary>
    private sealed class Pending(Windows1252Fallback owner) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            text = owner.Decode(bytesUnknown);
            next = 0;
            return true;
        }

        public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

        public override bool MovePrevious()
        {
            if (next == 0)
                return false;
            next--;
            return true;
        }
    }
}
