namespace GenBatch.Contracts.Figures;

/// <summary>A value for each figure. Those that were never set are null.</summary>
public sealed class FigureValues
{
    // NaN stands for null, as it does in SQLite. That halves the memory that each case takes.
    private readonly double[] values = new double[Figure.All.Count];

    public FigureValues() => values.AsSpan().Fill(double.NaN);

    public double? this[Figure figure]
    {
        get
        {
            double value = values[figure.Position];
            return double.IsNaN(value) ? null : value;
        }
        set => values[figure.Position] = value ?? double.NaN;
    }
}
