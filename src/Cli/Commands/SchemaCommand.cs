using System.CommandLine;
using GenBatch.Cli.Terminal;
using GenBatch.Studies;

namespace GenBatch.Cli.Commands;

/// <summary>Prints the study file's JSON Schema.</summary>
internal static class SchemaCommand
{
    public static Command Create() =>
        new Command("schema", "Print the study file's JSON Schema, for an editor to complete and check keys").Does(
            Print
        );

    private static int Print(ParseResult parsed, CancellationToken cancellation)
    {
        Console.Out.WriteLine(StudySchema.ToJson());
        return ExitCode.Done;
    }
}
