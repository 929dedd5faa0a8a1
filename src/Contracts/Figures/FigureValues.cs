namespace GenBatch.Contracts.Figures;

/// <summary>A value for each figure. Those that were never set are null.</summary>
public sealed class FigureValues
{
    private readonly double?[] values = new double?[Figure.All.Count];

    public double? this[Figure figure]
    {
        get => values[figure.Position];
        set => values[figure.Position] = value;
    }
}
