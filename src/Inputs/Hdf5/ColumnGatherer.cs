using System.Runtime.CompilerServices;

namespace GenBatch.Inputs.Hdf5;

/// <summary>Turns the rows of a matrix into columns. A column gets an array only once its value changes.</summary>
internal sealed class ColumnGatherer(int rows, int columns, NumberType type)
{
    private readonly double[] firsts = new double[columns];
    private readonly double[]?[] values = new double[columns][];
    private readonly double[] row = new double[columns];

    /// <summary>Takes a block of the matrix. Those of the same columns must come in order of row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> block, int firstRow, int firstColumn, int width)
    {
        int rowBytes = width * type.Bytes;
        var numbers = row.AsSpan(0, width);
        for (int step = firstRow; !block.IsEmpty; step++)
        {
            type.Decode(block[..rowBytes], numbers);
            block = block[rowBytes..];
            if (step == 0)
                numbers.CopyTo(firsts.AsSpan(firstColumn));
            for (int i = 0; i < numbers.Length; i++)
            {
                int column = firstColumn + i;
                if (values[column] is { } changing)
                    changing[step] = numbers[i];
                else if (!numbers[i].Equals(firsts[column]))
                    StartChanging(column, step, numbers[i]);
            }
        }
    }

    public StepColumn[] Columns() =>
        [.. values.Select((changing, column) => changing is null ? firsts[column] : StepColumn.Of(changing))];

    private void StartChanging(int column, int step, double value)
    {
        var changing = new double[rows];
        changing.AsSpan(0, step).Fill(firsts[column]);
        changing[step] = value;
        values[column] = changing;
    }
}
