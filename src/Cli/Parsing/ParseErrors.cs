using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Cli.Parsing;

/// <summary>Says what is wrong with a command line, and where its help is.</summary>
internal static class ParseErrors
{
    /// <summary>The parser takes a mistyped option for a file's name, and then finds nothing wrong.</summary>
    public static bool AreIn(ParseResult parsed)
    {
        if (parsed.Action is ParseErrorAction)
            return true;
        return parsed.Action is not HelpAction
            && UnknownOptions(parsed).Any(name => Spelling.Guess(name, OptionsOf(parsed)) is not null);
    }

    /// <returns>The exit code.</returns>
    public static int Explain(ParseResult parsed)
    {
        // Whatever follows a mistyped word is misread too, so the parser's own errors would only distract.
        List<string> errors = [.. MistypedCommand(parsed)];
        if (errors.Count == 0)
            errors.AddRange(UnknownOptions(parsed).Select(name => NoSuchOption(name, parsed)));
        if (errors.Count == 0)
            errors.AddRange(parsed.Errors.Select(error => error.Message));
        foreach (string error in errors)
            Messages.Error(OnOneLine(WithoutLogin(error)));
        Messages.Note($"See {FullNameOf(parsed.CommandResult)} --help");
        return ExitCode.BadInput;
    }

    private static IEnumerable<string> MistypedCommand(ParseResult parsed)
    {
        var commands = parsed.CommandResult.Command.Subcommands;
        if (commands.Count == 0 || parsed.UnmatchedTokens is not [var word, ..] || word.StartsWith('-'))
            yield break;
        string advice = Spelling.Advice(word, commands.Select(command => command.Name), "commands");
        yield return $"There is no command '{word}'. {advice}";
    }

    private static IEnumerable<string> UnknownOptions(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        var escaped = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var words = arguments.Select(token => token.Value).Concat(parsed.UnmatchedTokens).Except(escaped);

        // What follows a name may be a secret.
        var names = words.Where(word => word.StartsWith('-')).Select(word => word.Split('=', ':')[0]);
        return names.Where(name => name.Any(char.IsLetter)).Except(OptionsOf(parsed));
    }

    private static IEnumerable<string> OptionsOf(ParseResult parsed) =>
        parsed
            .CommandResult.Command.Options.Where(option => !option.Hidden)
            .Select(option => option.Name)
            .Union(["--help"]);

    private static string NoSuchOption(string name, ParseResult parsed) =>
        $"There is no option '{name}'. {Spelling.Advice(name, OptionsOf(parsed), "options")}";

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
