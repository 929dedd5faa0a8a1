using System.Globalization;
using GenBatch.Cli.Terminal;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace GenBatch.Cli.Hosting;

/// <summary>
/// The log for people: a time, a level and a message on each line. Control characters are taken out, so that the name
/// of a campaign or a worker cannot forge a line.
/// </summary>
internal sealed class LogLine(TimeProvider time) : ConsoleFormatter(Format)
{
    public const string Format = "line";

    public override void Write<TState>(
        in LogEntry<TState> logEntry,
        IExternalScopeProvider? scopeProvider,
        TextWriter textWriter
    )
    {
        string level = logEntry.LogLevel switch
        {
            >= LogLevel.Error => "error",
            LogLevel.Warning => "warn ",
            _ => "info ",
        };
        string message = Messages.Printable(logEntry.Formatter(logEntry.State, logEntry.Exception));
        string now = time.GetUtcNow().ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
        textWriter.WriteLine($"{now} {level} {message}");
        if (logEntry.Exception is null)
            return;
        foreach (string line in logEntry.Exception.ToString().Split('\n'))
            textWriter.WriteLine($"    {Messages.Printable(line)}");
    }
}
