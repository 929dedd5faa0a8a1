namespace GenBatch.Engine;

/// <summary>An index that a target can limit, or that capacity credit can hold constant.</summary>
public sealed class Metric
{
    private readonly Func<Indices, double?> read;

    private Metric(string key, Func<Indices, double?> read)
    {
        Key = key;
        this.read = read;
    }

    /// <summary>The expected hours of loss.</summary>
    public static Metric LoleH { get; } = new("lole_h", indices => indices.LoleH);

    /// <summary>The expected days with loss at the daily peak.</summary>
    public static Metric LoleD { get; } = new("lole_d", indices => indices.LoleD);

    /// <summary>The expected unserved energy.</summary>
    public static Metric EueMwh { get; } = new("eue_mwh", indices => indices.EueMwh);

    /// <summary>The expected number of entries into loss.</summary>
    public static Metric Lolf { get; } = new("lolf", indices => indices.Lolf);

    /// <summary>Unserved energy in parts per million of the load's energy.</summary>
    public static Metric NeuePpm { get; } = new("neue_ppm", indices => indices.NeuePpm);

    /// <summary>Every metric.</summary>
    public static IReadOnlyList<Metric> All { get; } = [LoleH, LoleD, EueMwh, Lolf, NeuePpm];

    /// <summary>Its name in study files and results.</summary>
    public string Key { get; }

    /// <summary>
    /// Whether it is convex in capacity, so that a machine never helps it more than its mean capacity would.
    /// </summary>
    internal bool IsConvex => this == EueMwh || this == NeuePpm;

    /// <summary>Its value among the indices; null if they do not give it.</summary>
    public double? Of(Indices indices) => read(indices);

    /// <summary>The <see cref="Key"/>.</summary>
    public override string ToString() => Key;
}
