using System.CommandLine;
using System.Data.Common;
using System.Runtime.InteropServices;
using GenBatch.Cli.Remote;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts;
using GenBatch.Engine;
using GenBatch.Reporting.Queries;
using GenBatch.Store;
using GenBatch.Studies;

namespace GenBatch.Cli.Commands;

/// <summary>
/// Gives every command the same ways of ending. A signal cancels it, and an error becomes a message and an exit code
/// instead of a stack trace.
/// </summary>
internal static class Handler
{
    public static Command Does(this Command command, Func<ParseResult, CancellationToken, int> action) =>
        command.Does((parsed, cancellation) => Task.FromResult(action(parsed, cancellation)));

    public static Command Does(this Command command, Func<ParseResult, CancellationToken, Task<int>> action)
    {
        command.SetAction((parsed, _) => RunAsync(action, parsed));
        return command;
    }

    private static async Task<int> RunAsync(Func<ParseResult, CancellationToken, Task<int>> action, ParseResult parsed)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        try
        {
            return await action(parsed, stop.Token);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception error)
        {
            return Explain(error);
        }

        // The first signal asks the command to stop. A second is left to end the process at once.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
    }

    /// <returns>The exit code.</returns>
    private static int Explain(Exception error)
    {
        switch (error)
        {
            case StudyException study:
                foreach (var problem in study.Errors)
                    Messages.Error(problem.Heading, problem.Block);
                return ExitCode.BadInput;
            case UsageException or SettingException or StoreException:
            case CampaignNotFoundException or QueryException or AdequacyException:
                Messages.Error(error.Message);
                return ExitCode.BadInput;
            case ServerException server:
                Messages.Errors(server.Lines);
                return server.IsBadInput ? ExitCode.BadInput : ExitCode.Failed;
            case DbException:
                const string Advice = "What was stored is safe; once the cause is mended, the same command carries on.";
                Messages.Error($"The database could not be used: {error.Message} {Advice}");
                return ExitCode.Failed;
            case IOException or UnauthorizedAccessException:
                Messages.Error(error.Message);
                return ExitCode.Failed;
            default:
                ExplainFault(error);
                return ExitCode.Failed;
        }
    }

    private static void ExplainFault(Exception error)
    {
        string message = $"This is a fault in GenBatch. {error.GetType().Name}: {error.Message}";
        if (Variables.IsDebugging)
        {
            Messages.Error(message);
            Console.Error.WriteLine(error);
        }
        else
        {
            Messages.Error($"{message} Set GENBATCH_DEBUG=1 to see where.");
        }
    }
}
