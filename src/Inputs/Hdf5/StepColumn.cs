namespace GenBatch.Inputs.Hdf5;

/// <summary>A value for each step. One that never changes takes no more room, or time, than a number.</summary>
public sealed class StepColumn
{
    private readonly double[]? values;

    private StepColumn(double[]? values, double lowest, double highest)
    {
        this.values = lowest == highest ? null : values;
        Lowest = lowest;
        Highest = highest;
    }

    /// <summary>Not a number if any value is not.</summary>
    public double Lowest { get; }

    /// <inheritdoc cref="Lowest"/>
    public double Highest { get; }

    public bool IsConstant => values is null;

    public double this[int step] => values is null ? Highest : values[step];

    public static implicit operator StepColumn(double constant) => new(values: null, constant, constant);

    /// <param name="values">At least one. They must not change afterwards.</param>
    public static StepColumn Of(double[] values)
    {
        double lowest = values[0];
        double highest = values[0];
        foreach (double value in values)
        {
            if (!(value >= lowest))
                lowest = Math.Min(lowest, value);
            if (!(value <= highest))
                highest = Math.Max(highest, value);
        }
        return new StepColumn(values, lowest, highest);
    }

    public bool IsAlways(double value) => IsConstant && Highest == value;

    public StepColumn Map(Func<double, double> change) => With(0, (value, _) => change(value));

    /// <summary>Combines it step by step with another of the same length.</summary>
    public StepColumn With(StepColumn other, Func<double, double, double> combine)
    {
        if ((values ?? other.values) is not { Length: var steps })
            return combine(Highest, other.Highest);
        var combined = new double[steps];
        for (int step = 0; step < steps; step++)
            combined[step] = combine(this[step], other[step]);
        return Of(combined);
    }

    public StepColumn Plus(StepColumn other) => With(other, (one, another) => one + another);

    public StepColumn Times(StepColumn other) =>
        other.IsAlways(1) ? this : With(other, (one, another) => one * another);

    public StepColumn AtMost(StepColumn other) => Highest <= other.Lowest ? this : With(other, Math.Min);

    /// <summary>Whether it is under the other in any step.</summary>
    public bool IsEverUnder(StepColumn other) => With(other, (one, another) => one < another ? 1 : 0).Highest > 0;

    public ReadOnlyMemory<double> ToMemory(int steps) => values ?? [.. Enumerable.Repeat(Highest, steps)];
}
