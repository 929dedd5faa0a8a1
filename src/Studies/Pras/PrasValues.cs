using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Pras;

/// <summary>Writes a PRAS file's values as a study's: a number where it can, and otherwise a series.</summary>
internal sealed class PrasValues(PrasSystem system, Location location)
{
    /// <summary>Equal series are one object, so that they share memory and work.</summary>
    private readonly Dictionary<string, Series> seriesByHash = [];

    public PrasSystem System => system;

    public Location Location => location;

    /// <summary>
    /// What stands for no limit: far more power than the system could use, but not so much as to cost dispatch its
    /// precision.
    /// </summary>
    public double AmpleMw { get; } =
        AmpleFor(system.In(PrasGroup.Regions).Sum(region => region[PrasDataset.Load].Highest));

    public KeyList Named(string name) => new KeyList(this).Text("name", name);

    /// <summary>A member's capacity, with <see cref="AmpleMw"/> for no limit.</summary>
    public StepColumn Mw(PrasMember member, PrasDataset dataset) => member[dataset].AtMost(AmpleMw);

    public Node NodeOf(StepColumn column) => column.IsConstant ? Scalar.Of(location, column[0]) : SeriesOf(column);

    public MapNode SeriesOf(StepColumn column, DateTime? start = null)
    {
        var series = new Series([new WeatherYear("1", column.ToMemory(system.Steps))], system.StepMinutes);
        seriesByHash.TryAdd(series.Hash, series);
        var node = new SeriesNode(location, seriesByHash[series.Hash], Path.GetFileName(location.File))
        {
            Start = start,
        };
        return MapNode.Of(SourceKeys.File.Name, node);
    }

    private static double AmpleFor(double peakMw) => Math.Clamp(10 * peakMw, 1e6, Limits.Mw);
}

/// <summary>The keys of one entry of a study, as they are added.</summary>
internal sealed class KeyList(PrasValues values)
{
    private readonly List<Entry> entries = [];

    public KeyList Text(string key, string text) => Add(key, Scalar.Quoted(values.Location, text));

    /// <param name="usual">The key's default, at which it is left out.</param>
    public KeyList Number(string key, StepColumn column, double usual = double.NaN) =>
        column.IsAlways(usual) ? this : Add(key, values.NodeOf(column));

    /// <summary>An empty list is left out.</summary>
    public KeyList List(string key, IEnumerable<KeyList> items)
    {
        Node[] maps = [.. items.Select(item => item.ToMap())];
        return maps.Length == 0 ? this : Add(key, new ListNode(values.Location, maps));
    }

    public KeyList Add(string key, Node value)
    {
        entries.Add(new Entry(key, values.Location, value));
        return this;
    }

    public MapNode ToMap() => new(values.Location, [.. entries]);
}
