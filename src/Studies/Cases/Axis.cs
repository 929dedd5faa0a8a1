using System.Globalization;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>One swept path and its values. A range makes its values only when they are asked for.</summary>
/// <param name="Count">The number of values, which may be too many for a whole number.</param>
internal sealed record Axis(StudyPath Path, Location Location, double Count, Func<long, Node> ValueAt)
{
    private const decimal LeastStep = 1e-12m;

    /// <summary>A range lands on its end if it comes within this share of a step.</summary>
    private const decimal Slack = 1e-9m;

    /// <summary>Whether its values are evenly spaced numbers, rather than listed.</summary>
    public bool IsRange { get; private init; }

    /// <summary>The sound axes of a sweep. The others are reported.</summary>
    public static List<Axis> AllOf(Entry[] sweep, Binder binder)
    {
        var axes = new List<Axis>();
        foreach (var entry in sweep)
        {
            if (Of(entry, binder) is not { } axis)
                continue;
            if (axes.Find(earlier => axis.Path.Covers(earlier.Path)) is { } undone)
            {
                string error =
                    $"Sweeping {axis.Path.Text} would undo the sweep of {undone.Path.Text}. Keep one of them.";
                binder.Problems.Error(axis.Location, error);
            }
            else
            {
                axes.Add(axis);
            }
        }
        return axes;
    }

    public Setting SettingAt(long index) => new(Path, ValueAt(index));

    /// <summary>All that any of its values sets. Each map in a list may adjust different keys.</summary>
    public List<StudyPath> PathsSet()
    {
        if (IsRange)
            return [Path];
        var settings = Enumerable.Range(0, (int)Count).Select(index => SettingAt(index));
        return [.. settings.SelectMany(setting => setting.PathsSet).DistinctBy(path => path.Text)];
    }

    private static Axis? Of(Entry entry, Binder binder)
    {
        if (PathFaults.Checked(entry, binder.Problems) is not { } path)
            return null;
        if (entry.Value is MapNode && path.IsSeriesSource)
        {
            string advice = "Each value makes a series of its own, so list them, as in [0, 1, 2].";
            binder.Problems.Error(entry.KeyLocation, $"The sweep of {entry.Key} cannot be a range. {advice}");
            return null;
        }
        if (entry.Value is MapNode)
            return OfRange(path, entry, binder);
        var values = ListNode.ItemsOf(entry.Value);
        if (values.Count > 0)
            return new Axis(path, entry.KeyLocation, values.Count, index => values[(int)index]);
        string error = $"The sweep of {entry.Key} needs a list of at least one value, or {{from, to, step}}.";
        binder.Problems.Error(entry.KeyLocation, error);
        return null;
    }

    private static Axis? OfRange(StudyPath path, Entry entry, Binder binder)
    {
        var fields = RangeKeys.Section.Open(entry.Value, binder, called: $"Sweep of {entry.Key}");
        if (fields is null || RangeKeys.Section.Bind(fields) is not var (from, to, writtenStep))
            return null;
        decimal stride = Math.Abs(writtenStep);
        if (stride < LeastStep)
        {
            fields.Fail("step", "step must be more than zero.");
            return null;
        }

        decimal step = to < from ? -stride : stride;
        decimal steps = decimal.Floor((to - from) / step + Slack);
        decimal last = from + steps * step;
        if (Math.Abs(last - to) > stride * Slack)
        {
            string miss = $"Steps of {stride} from {from} do not land on {to}";
            binder.Problems.Warn(entry.KeyLocation, $"{miss}, so the sweep of {entry.Key} ends at {last}.");
        }
        var location = entry.Value.Location;
        return new Axis(path, entry.KeyLocation, (double)steps + 1, ValueAt) { IsRange = true };

        Node ValueAt(long index) => Scalar.Of(location, NearestDouble(from + index * step));
    }

    /// <summary>Parsing gives the very double that writing the number would, which a cast does not always.</summary>
    private static double NearestDouble(decimal number) =>
        double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
