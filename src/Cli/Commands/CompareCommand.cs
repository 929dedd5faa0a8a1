using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Reporting.Wording;

namespace GenBatch.Cli.Commands;

internal static class CompareCommand
{
    private static readonly Argument<string> A = new("a")
    {
        Description = "The campaign to measure from: its number or name, or latest",
    };
    private static readonly Argument<string> B = new("b") { Description = "The campaign to set against it" };

    public static Command Create() =>
        new Command("compare", "Set two campaigns side by side, case by case")
        {
            A,
            B,
            ReadingOptions.Format,
            ReadingOptions.Output,
        }
            .FromEitherSource()
            .Does(CompareAsync);

    private static async Task<int> CompareAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var format = ReadingOptions.DataFormatOf(parsed);
        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var (a, b) = (
            await source.FindAsync(parsed.GetRequiredValue(A)),
            await source.FindAsync(parsed.GetRequiredValue(B))
        );
        if (format is { } data)
        {
            await OutputFile.WriteAsync(parsed.GetValue(ReadingOptions.Output), output =>
                source.WriteComparisonAsync(output, a.Campaign, b.Campaign, data)
            );
        }
        else
        {
            ReportOutput.Print(await source.CompareAsync(a.Campaign, b.Campaign));
        }

        Messages.Warnings(new[] { a, b }.Select(Cautions.OfStatus).OfType<string>().Distinct());
        return ExitCode.Done;
    }
}
