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
/// Gives every command the same ways of ending: signals cancel it, and an error is a message and an exit code, never a stack trace.
/// </summary>
internal static class Handler
{
    public static Command Does(this Command command, Func<ParseResult, CancellationToken, int> action) =>
        command.Does((parsed, cancellation) => Task.FromResult(action(parsed, cancellation)));

    public static Command Does(this Command command, Func<ParseResult, CancellationToken, Task<int>> action)
    {
        command.SetAction(
            async (parsed, _) =>
            {
                using var stop = new CancellationTokenSource();
                using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
                using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
                try
                {
                    return await action(parsed, stop.Token);
                }
                catch (Exception error)
                {
                    return stop.IsCancellationRequested && error is OperationCanceledException
                        ? ExitCode.Interrupted
                        : Explain(error);
                }

                // A second signal is left to end the process at once.
                void Stop(PosixSignalContext signal)
                {
                    signal.Cancel = !stop.IsCancellationRequested;
                    stop.Cancel();
                }
            }
        );
        return command;
    }

    private static int Explain(Exception error)
    {
        switch (error)
        {
            case StudyException study:
                foreach (var problem in study.Errors)
                    Messages.Error(problem.ToString());
                return ExitCode.BadInput;
            case UsageException
            or SettingException
            or StoreException
            or CampaignNotFoundException
            or QueryException
            or AdequacyException:
                Messages.Error(error.Message);
                return ExitCode.BadInput;
            case ServerException server:
                foreach (string line in server.Lines)
                    Messages.Error(line);
                return server.IsBadInput ? ExitCode.BadInput : ExitCode.Failed;
            case DbException:
                Messages.Error(
                    $"The database could not be used: {error.Message} "
                        + "What was stored is safe; once the cause is mended, the same command carries on."
                );
                return ExitCode.Failed;
            case IOException or UnauthorizedAccessException:
                Messages.Error(error.Message);
                return ExitCode.Failed;
            default:
                bool isDebugging = Variables.Get("GENBATCH_DEBUG") is not null;
                Messages.Error(
                    $"This is a fault in GenBatch. {error.GetType().Name}: {error.Message}"
                        + (isDebugging ? "" : " Set GENBATCH_DEBUG=1 to see where.")
                );
                if (isDebugging)
                    Console.Error.WriteLine(error);
                return ExitCode.Failed;
        }
    }
}
