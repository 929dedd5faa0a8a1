namespace GenBatch.Engine;

/// <summary>One point of a curve.</summary>
/// <param name="X">A value of the weather.</param>
/// <param name="Y">What the curve gives there.</param>
public sealed record CurvePoint(double X, double Y);

/// <summary>Temperature or any other series, with no unit, that curves can follow.</summary>
/// <param name="Name">What <see cref="Varying.Of"/> calls it.</param>
/// <param name="Series">Its values, which may be negative.</param>
public sealed record WeatherSeries(string Name, Series Series)
{
    /// <summary>The series of some weather, by name, and then those of the quantities beside it.</summary>
    internal static IEnumerable<Series> SeriesOf(IReadOnlyList<WeatherSeries> weather, IReadOnlyList<VaryingUse> uses)
    {
        if (weather.Count + uses.Count == 0)
            return [];
        var ofWeather = weather.ByName(one => one.Name).Select(one => one.Series);
        return ofWeather.Concat(uses.Select(use => use.Value.Series).OfType<Series>()).Distinct();
    }
}

/// <summary>
/// A quantity that may change from step to step. Give just one form: a constant, a series, values by month or by
/// hour, or a curve. A number or a <see cref="Engine.Series"/> converts to one.
/// </summary>
public sealed record Varying
{
    /// <summary>The same in every step.</summary>
    public double? Constant { get; init; }

    /// <summary>A value for each step; or, with <see cref="Points"/>, the weather that they are a curve of.</summary>
    public Series? Series { get; init; }

    /// <summary>Twelve values, from January, by the load's calendar. See <see cref="Load.Start"/>.</summary>
    public IReadOnlyList<double>? ByMonth { get; init; }

    /// <summary>Twenty-four values, from midnight. A step that spans several hours has their mean.</summary>
    public IReadOnlyList<double>? ByHour { get; init; }

    /// <summary>The name of the weather that <see cref="Points"/> follow: the area's, or else the system's.</summary>
    public string? Of { get; init; }

    /// <summary>A curve in rising order of x: straight between its points, and level beyond its ends.</summary>
    public IReadOnlyList<CurvePoint>? Points { get; init; }

    /// <summary>Multiplies every value.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>The same number in every step.</summary>
    public static implicit operator Varying(double constant) => new() { Constant = constant };

    /// <summary>A number for each step.</summary>
    public static implicit operator Varying(Series series) => new() { Series = series };

    /// <summary>A curve of the named weather.</summary>
    public static Varying Curve(string weather, params (double X, double Y)[] points) =>
        new() { Of = weather, Points = [.. points.Select(point => new CurvePoint(point.X, point.Y))] };

    /// <summary>The least that it can be, whatever the weather.</summary>
    public double Lowest() => Scale * (ListedValues() is { } values ? values.Min() : Constant ?? Series!.LowestMw);

    /// <summary>The most that it can be, whatever the weather.</summary>
    public double Highest() => Scale * (ListedValues() is { } values ? values.Max() : Constant ?? Series!.HighestMw);

    /// <summary>Equal values are equal, so that all the units which follow one curve share the work on it.</summary>
    public bool Equals(Varying? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        if (other is null || Constant != other.Constant || Scale != other.Scale || Of != other.Of)
            return false;
        bool hasSameSeries = Series == other.Series || Series?.Hash == other.Series?.Hash;
        return hasSameSeries
            && AreSame(ByMonth, other.ByMonth)
            && AreSame(ByHour, other.ByHour)
            && AreSame(Points, other.Points);
    }

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var code = new HashCode();
        code.Add(HashCode.Combine(Constant, Scale, Of, Series?.Hash));
        foreach (double value in ListedValues() ?? [])
            code.Add(value);
        return code.ToHashCode();
    }

    /// <summary>Its one value, if it never changes.</summary>
    internal double? OnlyValue() => Lowest() == Highest() ? Highest() : null;

    /// <summary>The few values that it lists, before its scale; null for a constant or a series.</summary>
    internal IEnumerable<double>? ListedValues() => Points?.Select(point => point.Y) ?? ByMonth ?? ByHour;

    private static bool AreSame<T>(IReadOnlyList<T>? one, IReadOnlyList<T>? other) =>
        one is null || other is null ? one == other : one.SequenceEqual(other);
}
