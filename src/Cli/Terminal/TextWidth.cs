using Spectre.Console;

namespace GenBatch.Cli.Terminal;

/// <summary>Measures and wraps text in a terminal's cells, of which a Chinese character, for one, takes two.</summary>
internal static class TextWidth
{
    private const int WidestPage = 100;
    private const int NarrowestWindow = 60;

    /// <summary>The width that standard output is to fit: 100 cells, or the terminal's if that is narrower.</summary>
    public static int OfPage
    {
        get
        {
            if (Console.IsOutputRedirected || Console.WindowWidth < NarrowestWindow)
                return WidestPage;
            return Math.Min(WidestPage, Console.WindowWidth);
        }
    }

    public static int Of(string text) => text.All(TakesOneCell) ? text.Length : OfAnyScript(text);

    /// <summary>Breaks a user's text into printable lines, at spaces or dots where it can.</summary>
    public static List<string> Wrapped(string text, int width)
    {
        List<string> lines = [];
        string rest = Messages.Printable(text);
        while (Of(rest) > width)
        {
            int end = EndOfFirstLine(rest, width);
            lines.Add(rest[..end]);
            rest = rest[end..].TrimStart(' ');
        }
        lines.Add(rest);
        return lines;
    }

    private static int EndOfFirstLine(string text, int width)
    {
        int fitting = LengthThatFits(text, width);
        int space = text.LastIndexOf(' ', fitting);
        if (space > 0)
            return space;
        int dot = text.LastIndexOf('.', fitting - 1);
        if (dot >= 0)
            return dot + 1;
        return fitting;
    }

    private static int LengthThatFits(string text, int width)
    {
        int length = 0;
        int cells = 0;
        foreach (var letter in text.EnumerateRunes())
        {
            cells += Of(letter.ToString());
            if (cells > width)
                break;
            length += letter.Utf16SequenceLength;
        }
        return length;
    }

    /// <summary>Latin letters, and the signs that GenBatch itself prints.</summary>
    private static bool TakesOneCell(char letter) => letter is < '\u0300' or 'Δ' or '–' or '≥' or '≈';

    // This is a method of its own so that Spectre.Console is loaded only when some text needs it.
    private static int OfAnyScript(string text) => text.GetCellWidth();
}
