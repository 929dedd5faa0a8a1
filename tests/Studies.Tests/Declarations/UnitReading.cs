using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;

namespace GenBatch.Studies.Tests.Declarations;

/// <summary>
/// A unit table, read with the headings that the keys declare. A slash between spaces is a line break.
/// </summary>
internal sealed class UnitReading(string text)
{
    private readonly Problems problems = new();

    public Dictionary<string, string> ChosenHeadings { get; init; } = [];

    public string Warnings => string.Join("\n", problems.Warnings);

    private string Errors => string.Join("\n", problems.Errors);

    /// <summary>
    /// The units as "key=value" pairs. A double prints its shortest exact form, so equal text means equal bits.
    /// </summary>
    public string Units()
    {
        var units = Read();
        Assert.True(units is not null && Errors.Length == 0, Errors);
        return string.Join("; ", units.Select(PairsOf));
    }

    public string UnitError()
    {
        Assert.Null(Read());
        Assert.NotEmpty(Errors);
        return Errors;
    }

    private static string PairsOf(UnitRow unit) =>
        string.Join(" ", unit.Cells.Select(cell => $"{cell.Key}={cell.Number}{cell.Text}"));

    private IReadOnlyList<UnitRow> Read()
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text.Replace(" / ", "\n"));
            var source = new TableSource(path, "table", new Location("study.yaml", 3));
            var headings = ChosenHeadings.ToDictionary(pair => pair.Key, IReadOnlyList<string> (pair) => [pair.Value]);
            return UnitTable.Read(new UnitRequest(source, UnitKeys.Table.Fields()) { Headings = headings }, problems);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
