using System.CommandLine;
using System.CommandLine.Parsing;

namespace GenBatch.Cli.Terminal;

/// <summary>Everything said on standard error. Standard output is for results alone.</summary>
internal static class Messages
{
    public static bool IsColourAllowed => Variables.Get("NO_COLOR") is null && Variables.Get("TERM") != "dumb";

    public static void Note(string text) => Console.Error.WriteLine(Printable(text));

    public static void Error(string text) => Tagged("error", "31", text);

    public static void Warnings(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Tagged("warning", "33", warning);
    }

    public static int BadUsage(ParseResult parsed)
    {
        foreach (var error in parsed.Errors)
        {
            Error(
                string.Join(
                    ' ',
                    WithoutLogin(error.Message).Split(['\n', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries)
                )
            );
        }

        string command = "";
        for (var result = parsed.CommandResult; result?.Parent is not null; result = result.Parent as CommandResult)
        {
            command = $" {result.Command.Name}{command}";
        }

        Note($"See genbatch{command} --help");
        return ExitCode.BadInput;
    }

    /// <summary>A user's text with nothing in it that a terminal would act on, or that could reorder a line.</summary>
    public static string Printable(string text) => string.Create(text.Length, text, (shown, source) =>
        {
            for (int i = 0; i < shown.Length; i++)
            {
                shown[i] =
                    source[i] is '\n' or '\r' or '\t' ? ' '
                    : char.IsControl(source[i])
                    || source[i] is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                        ? '\uFFFD'
                    : source[i];
            }
        });

    /// <summary>The parser repeats what it did not understand, which may be a broker's URL with its password.</summary>
    private static string WithoutLogin(string text) =>
        (text.IndexOf("://", StringComparison.Ordinal), text.LastIndexOf('@')) is (>= 0 and var scheme, var at)
        && at > scheme
            ? $"{text[..scheme]}://…{text[at..]}"
            : text;

    private static void Tagged(string tag, string colour, string text) =>
        Console.Error.WriteLine(
            (IsColourAllowed && !Console.IsErrorRedirected ? $"\e[1;{colour}m{tag}:\e[0m " : $"{tag}: ")
                + Printable(text)
        );
}
