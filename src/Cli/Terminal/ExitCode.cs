namespace GenBatch.Cli.Terminal;

/// <summary>How a command ended, for the shell or script that started it.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;

    /// <summary>Bad usage or input. Nothing has been stored.</summary>
    public const int BadInput = 2;

    public const int Interrupted = 130;
}
