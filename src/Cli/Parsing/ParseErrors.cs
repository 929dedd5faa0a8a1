using System.CommandLine;
using System.CommandLine.Parsing;
using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Parsing;

/// <summary>Says what is wrong with a command line, and where its help is.</summary>
internal static class ParseErrors
{
    /// <returns>The exit code.</returns>
    public static int Explain(ParseResult parsed)
    {
        foreach (var error in parsed.Errors)
            Messages.Error(OnOneLine(WithoutLogin(error.Message)));
        Messages.Note($"See {FullNameOf(parsed.CommandResult)} --help");
        return ExitCode.BadInput;
    }

    private static string FullNameOf(CommandResult command)
    {
        if (command.Parent is CommandResult parent)
            return $"{FullNameOf(parent)} {command.Command.Name}";
        return "genbatch";
    }

    private static string OnOneLine(string text) =>
        string.Join(' ', text.Split(['\n', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The parser repeats what it did not understand, which may be a broker's URL with its password.</summary>
    private static string WithoutLogin(string text)
    {
        int schemeEnd = text.IndexOf("://", StringComparison.Ordinal);
        int loginEnd = text.LastIndexOf('@');
        if (schemeEnd < 0 || loginEnd < schemeEnd)
            return text;
        return $"{text[..schemeEnd]}://…{text[loginEnd..]}";
    }
}
