namespace GenBatch.Cli.Terminal;

/// <summary>Reads environment variables. An empty one counts as unset.</summary>
internal static class Variables
{
    public static bool IsDebugging => Get("GENBATCH_DEBUG") is not null;

    public static string? Get(string name)
    {
        string? value = Environment.GetEnvironmentVariable(name);
        return string.IsNullOrEmpty(value) ? null : value;
    }
}
