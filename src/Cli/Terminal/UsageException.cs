namespace GenBatch.Cli.Terminal;

/// <summary>The user asked for something that cannot be done as asked.</summary>
internal sealed class UsageException(string message) : Exception(message);
