namespace GenBatch.Cli.Terminal;

/// <summary>Everything said on standard error. Standard output is for results alone.</summary>
internal static class Messages
{
    public static void Note(string text) => Console.Error.WriteLine(Printable(text));

    public static void Error(string text) => WriteTagged("error:", Colour.Red, text);

    /// <param name="block">Lines to paste, which stand bare under the error.</param>
    public static void Error(string text, IEnumerable<string> block)
    {
        Error(text);
        foreach (string line in block)
            Note(line);
    }

    public static void Warning(string text) => WriteTagged("warning:", Colour.Yellow, text);

    public static void Errors(IEnumerable<string> errors)
    {
        foreach (string error in errors)
            Error(error);
    }

    public static void Warnings(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Warning(warning);
    }

    /// <summary>A user's text with nothing in it that a terminal would act on, or that could reorder a line.</summary>
    public static string Printable(string text) => string.Create(text.Length, text, CopyPrintable);

    private static void CopyPrintable(Span<char> shown, string text)
    {
        for (int i = 0; i < text.Length; i++)
            shown[i] = Printable(text[i]);
    }

    private static char Printable(char letter)
    {
        if (letter is '\n' or '\r' or '\t')
            return ' ';
        bool setsDirection = letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
        if (setsDirection || char.IsControl(letter))
            return '\uFFFD';
        return letter;
    }

    private static void WriteTagged(string tag, string colour, string text) =>
        Console.Error.WriteLine($"{Colour.ForErrors(tag, colour)} {Printable(text)}");
}
