namespace GenBatch.Cli.Terminal;

/// <summary>Colours text, unless it is redirected or the user has asked for no colour.</summary>
internal static class Colour
{
    public const string Bold = "1";
    public const string Red = "1;31";
    public const string Green = "1;32";
    public const string Yellow = "1;33";

    public static bool IsOnForErrors => !Console.IsErrorRedirected && IsAllowed;

    private static bool IsOnForOutput => !Console.IsOutputRedirected && IsAllowed;

    private static bool IsAllowed => Variables.Get("NO_COLOR") is null && Variables.Get("TERM") != "dumb";

    public static string ForOutput(string text, string colour) => IsOnForOutput ? Painted(text, colour) : text;

    public static string ForErrors(string text, string colour) => IsOnForErrors ? Painted(text, colour) : text;

    private static string Painted(string text, string colour) => $"\e[{colour}m{text}\e[0m";
}
