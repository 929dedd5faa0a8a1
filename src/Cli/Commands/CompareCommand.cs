using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Reporting.Wording;

namespace GenBatch.Cli.Commands;

/// <summary><c>genbatch compare</c>, on a database or a scheduler.</summary>
internal static class CompareCommand
{
    private static readonly Argument<string> A = new("a")
    {
        Description = "The campaign to measure from: its number or name, or latest",
    };

    private static readonly Argument<string> B = new("b") { Description = "The campaign to set against it" };

    public static Command Create()
    {
        var command = new Command("compare", "Set two campaigns side by side, case by case")
        {
            A,
            B,
            ReadingOptions.Format,
            ReadingOptions.Output,
        };
        return command.FromEitherSource().Does(CompareAsync);
    }

    private static async Task<int> CompareAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var format = ReadingOptions.DataFormatOf(parsed);
        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var a = await source.FindAsync(parsed.GetRequiredValue(A));
        var b = await source.FindAsync(parsed.GetRequiredValue(B));
        if (format is { } data)
        {
            string? path = parsed.GetValue(ReadingOptions.Output);
            await OutputFile.WriteAsync(path, output =>
                source.WriteComparisonAsync(output, a.Campaign, b.Campaign, data)
            );
        }
        else
        {
            ReportOutput.Print(await source.CompareAsync(a.Campaign, b.Campaign));
        }

        string?[] cautions = [Cautions.OfStatus(a), Cautions.OfStatus(b)];
        Messages.Warnings(cautions.OfType<string>().Distinct());
        return ExitCode.Done;
    }
}
