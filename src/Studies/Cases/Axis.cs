using System.Globalization;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Binding;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>One swept path and its values. A range makes its values only when they are asked for.</summary>
internal sealed record Axis(StudyPath Path, Location Location, double Count, Func<long, Node> ValueAt)
{
    public static List<Axis> AllOf(Node? sweep, Problems problems)
    {
        if (sweep is not (null or MapNode))
        {
            problems.Error(
                sweep.Location,
                $"sweep must map paths to values, as in load.peak_mw: [2750, 2850]; found {Fields.Describe(sweep)}."
            );
        }

        var axes = new List<Axis>();
        foreach (var axis in ((sweep as MapNode)?.Entries ?? []).Select(entry => Of(entry, problems)).OfType<Axis>())
        {
            if (axes.Find(earlier => axis.Path.Covers(earlier.Path)) is { } hidden)
            {
                problems.Error(
                    axis.Location,
                    $"Sweeping {axis.Path.Text} would undo the sweep of {hidden.Path.Text}. Keep one of them."
                );
            }
            else
            {
                axes.Add(axis);
            }
        }
        return axes;
    }

    private static Axis? Of(Entry entry, Problems problems)
    {
        if (Setting.PathOf(entry, problems) is not { } path)
            return null;
        if (entry.Value is ListNode { Items: { Count: > 0 } values })
            return new Axis(path, entry.KeyLocation, values.Count, index => values[(int)index]);
        if (entry.Value is not MapNode)
        {
            problems.Error(
                entry.KeyLocation,
                $"The sweep of {entry.Key} needs a list of at least one value, or {{from, to, step}}."
            );
            return null;
        }
        if (Fields.Of(entry.Value, $"Sweep of {entry.Key}", Keys.OfRange, problems) is not { } range)
            return null;
        // In decimal, so that ten steps of 0.1 end exactly on 1.
        decimal from = Exact("from"),
            to = Exact("to"),
            step = Math.Abs(Exact("step")) * (to < from ? -1 : 1);
        if (range.IsSound && Math.Abs(step) < 1e-12m)
            range.Fail("step", "step must be more than zero.");
        if (!range.IsSound)
            return null;
        decimal steps = decimal.Floor((to - from) / step + 1e-9m);
        if (Math.Abs(from + steps * step - to) > Math.Abs(step) * 1e-9m)
        {
            problems.Warn(
                entry.KeyLocation,
                $"Steps of {Math.Abs(step)} from {from} do not land on {to}, so the sweep of {entry.Key} ends at {from + steps * step}."
            );
        }

        return new Axis(path, entry.KeyLocation, (double)steps + 1, index =>
            Scalar.Of(
                entry.Value.Location,
                double.Parse((from + index * step).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            )
        );

        decimal Exact(string key)
        {
            double number = range.RequiredNumber(key);
            if (Math.Abs(number) > 1e15)
                range.Fail(key, $"{key} is {number}; a range reaches at most 1e15.");
            return range.IsSound
                ? decimal.Parse(
                    number.ToString(CultureInfo.InvariantCulture),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture
                )
                : 0;
        }
    }
}
