using GenBatch.Contracts.Figures;

namespace GenBatch.Store.Schema;

/// <summary>The figures that each table has a column for. A column is named by its figure's key.</summary>
internal static class FigureColumns
{
    public static Figure[] OfOutcomes { get; } = [.. Figure.All.Where(figure => figure.Source.IsInOutcome)];

    public static Figure[] OfCases { get; } = [.. Figure.All.Where(figure => figure.Source.IsInCase)];

    /// <summary>The columns' names, with commas between.</summary>
    public static string Names(Figure[] figures) => string.Join(", ", figures.Select(figure => figure.Key));

    /// <summary>A parameter for each column, with commas between.</summary>
    public static string Parameters(Figure[] figures) => string.Join(", ", figures.Select(_ => "?"));
}
