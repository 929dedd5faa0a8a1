namespace GenBatch.Cli.Terminal;

/// <summary>A column of a <see cref="TextTable"/>.</summary>
/// <param name="Heading">A name, with its unit on a second line.</param>
/// <param name="IsText">Text is set left and may wrap; numbers are set right.</param>
/// <param name="Spare">If the table is too wide, the column with the highest goes first. 0 always stays.</param>
internal sealed record TextColumn(string Heading, IReadOnlyList<string> Cells, bool IsText = false, int Spare = 0)
{
    public string[] HeadingLines => Heading.Split('\n');
}
