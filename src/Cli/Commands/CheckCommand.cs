using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Studies;

namespace GenBatch.Cli.Commands;

/// <summary><c>genbatch check</c>, which computes no index and stores nothing.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var command = new Command("check", "Read and validate a study, and show what was understood")
        {
            Options.Study,
            Options.Format,
        };
        return command.Does(Check);
    }

    private static int Check(ParseResult parsed, CancellationToken cancellation)
    {
        var study = Study.Read(parsed.GetRequiredValue(Options.Study), cancellation);
        new StudyOutput(study, cancellation).Print(Options.FormatOf(parsed));
        Messages.Warnings(study.Warnings);
        return ExitCode.Done;
    }
}
