using System.CommandLine;
using System.CommandLine.Parsing;

namespace GenBatch.Cli.Parsing;

/// <summary>Makes each kind of option, with the check of its value.</summary>
internal static class NewOption
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    /// <param name="valueName">What help calls the value.</param>
    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    public static Option<string> Choice(string name, string description, params string[] choices) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(choices);

    public static Option<string> Output(string valueName, string description, bool isRequired) =>
        new("--output", "-o")
        {
            Description = description,
            HelpName = valueName,
            Required = isRequired,
        };

    /// <summary>A whole number within limits, with a default that help shows.</summary>
    public static Option<int> Whole(string name, string description, int usual, int least, int most) =>
        new(name)
        {
            Description = description,
            HelpName = "n",
            DefaultValueFactory = _ => usual,
            CustomParser = result => ParseWhole(result, name, least, most),
        };

    /// <summary>A whole number within limits, which is null if the option is not given.</summary>
    public static Option<int?> OptionalWhole(string name, string description, int least, int most) =>
        new(name)
        {
            Description = description,
            HelpName = "n",
            CustomParser = result => ParseWhole(result, name, least, most),
        };

    /// <summary>A whole number from 1 up, which is null if the option is not given.</summary>
    public static Option<long?> OptionalPositive(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "n",
            CustomParser = result => ParsePositive(result, name),
        };

    private static int ParseWhole(ArgumentResult result, string name, int least, int most)
    {
        bool isWhole = int.TryParse(result.Tokens[0].Value, out int value);
        if (!isWhole || value < least || value > most)
            result.AddError($"{name} must be a whole number from {least} to {most}.");
        return value;
    }

    private static long ParsePositive(ArgumentResult result, string name)
    {
        bool isWhole = long.TryParse(result.Tokens[0].Value, out long value);
        if (!isWhole || value < 1)
            result.AddError($"{name} must be a whole number, 1 or more.");
        return value;
    }
}
