using System.Globalization;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Binding;

/// <summary>
/// Reads the values of one map. A bad value is reported at its line and read as absent, so that the rest still gets checked.
/// </summary>
internal sealed class Fields
{
    private readonly Problems problems;
    private readonly string kind;
    private List<string>? failed;

    private Fields(MapNode map, string kind, Problems problems) =>
        (Map, this.kind, this.problems) = (map, kind, problems);

    public MapNode Map { get; }

    public bool IsSound => failed is null;

    /// <param name="kind">What the map is, as a message would start: "Unit". Empty for the study itself.</param>
    /// <returns>Null if the node is not a map.</returns>
    public static Fields? Of(Node node, string kind, string[] keys, Problems problems)
    {
        if (node is not MapNode map)
        {
            if (node is not Broken)
            {
                problems.Error(
                    node.Location,
                    $"{(kind.Length > 0 ? kind : "A study")} must be a set of keys and values, such as {string.Join(", ", keys.Take(3))}; "
                        + $"found {Describe(node)}."
                );
            }

            return null;
        }
        var fields = new Fields(map, kind, problems);
        foreach (var entry in map.Entries)
        {
            if (Array.IndexOf(keys, entry.Key) < 0)
                fields.Fail(entry.Key, entry.KeyLocation, UnknownKey(entry, keys));
        }
        return fields;
    }

    public static string Describe(Node node) =>
        node switch
        {
            Scalar { IsNull: true } => "nothing",
            Scalar { Text: var text } => $"\"{(text.Length > 60 ? text[..60] + "…" : text)}\"",
            ListNode => "a list",
            _ => "a set of keys",
        };

    public Node? Required(string key)
    {
        if (Map[key] is null)
            Fail(key, Map.Location, $"{key} is missing.");
        return Map[key];
    }

    public string? Text(string key) => Map[key] is { } node ? TextOf(key, node) : null;

    public string RequiredText(string key) => Required(key) is null ? "" : Text(key) ?? "";

    public double? Number(string key) => Map[key] is { } node ? NumberOf(key, node) : null;

    public double RequiredNumber(string key) => Required(key) is null ? 0 : Number(key) ?? 0;

    /// <summary>A fraction, which may also be written as a percentage with its sign.</summary>
    public double? Fraction(string key) => Percent(key) is { } percent ? (double)(percent / 100) : Number(key);

    /// <summary>A number of percent, with or without the sign.</summary>
    public double? Percentage(string key) => (double?)Percent(key) ?? Number(key);

    public int? Whole(string key) => Map[key] is { } node ? WholeOf(key, node) : null;

    public int RequiredWhole(string key) => Required(key) is null ? 0 : Whole(key) ?? 0;

    public bool? Flag(string key) =>
        Text(key)?.ToLowerInvariant() switch
        {
            null => null,
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            _ => Choice(key, ["true", "false"]) is null ? null : false,
        };

    public string? Choice(string key, IReadOnlyList<string> choices)
    {
        if (Text(key) is not { } text)
            return null;
        string? choice = choices.FirstOrDefault(known => known.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        if (choice is null)
        {
            Fail(
                key,
                $"{key} is \"{text}\"; did you mean {Spelling.Nearest(text, choices)}? The choices are {string.Join(", ", choices)}."
            );
        }

        return choice;
    }

    public IReadOnlyList<Node> Items(string key) => Map[key] is { } node ? ItemsOf(key, node) : [];

    public IReadOnlyList<Node> ItemsOf(string key, Node node)
    {
        if (node is not ListNode)
            Expected(key, node, "a list");
        return (node as ListNode)?.Items ?? [];
    }

    /// <summary>One text, or a list of them.</summary>
    public List<string> TextsOf(string key, Node node) =>
        [.. ((node as ListNode)?.Items ?? [node]).Select(item => TextOf(key, item) ?? "")];

    public double[]? Numbers(string key) => Map[key] is { } node ? NumbersOf(key, node) : null;

    public double[] NumbersOf(string key, Node node) =>
        [.. ItemsOf(key, node).Select(item => NumberOf(key, item) ?? 0)];

    public string? TextOf(string key, Node node)
    {
        if (node is not Scalar)
            Expected(key, node, "text");
        return (node as Scalar)?.Text;
    }

    public void Fail(string key, string message) => Fail(key, (Map[key] ?? Map).Location, message);

    public void Fail(string key, Location location, string message)
    {
        (failed ??= []).Add(key);
        string subject =
            kind.Length == 0 ? ""
            : Map.Name is { Length: > 0 } name && kind != "Method" ? $"{kind} \"{name}\": "
            : $"{kind}: ";
        problems.Error(location, subject + message);
    }

    /// <summary>Marks a key as wrong when its error has already been reported.</summary>
    public void Spoil(string key) => (failed ??= []).Add(key);

    /// <summary>Reports the engine's faults at their keys' lines, except for keys that could not even be read.</summary>
    /// <returns>The value, if all is well with it.</returns>
    public T? Checked<T>(T value, IReadOnlyList<Fault> faults)
        where T : class
    {
        string[] unread = faults.Count == 0 ? [] : [.. failed ?? []];
        foreach (var fault in faults)
        {
            var location = (Map[fault.Key] ?? Map).Location;
            if (fault.IsWarning)
            {
                problems.Warn(location, fault.Message);
            }
            else if (!unread.Contains(fault.Key))
            {
                problems.Error(location, fault.Message);
                Spoil(fault.Key);
            }
        }
        return IsSound ? value : null;
    }

    private static string UnknownKey(Entry entry, string[] keys) =>
        entry.Value is Scalar { IsNull: true } && entry.Key is [>= '0' and <= '9', ..]
            ? $"\"{entry.Key}\" stands alone after a comma. "
                + "Write numbers with a decimal point and no commas, and put text with commas in quotes."
            : $"unknown key \"{entry.Key}\". Did you mean {Spelling.Nearest(entry.Key, keys)}?";

    private decimal? Percent(string key) =>
        Map[key] is Scalar { Text: [.., '%'] text }
        && decimal.TryParse(text[..^1], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal percent)
            ? percent
            : null;

    private double? NumberOf(string key, Node node)
    {
        double? number = (node as Scalar)?.Number;
        if (number is null)
            Expected(key, node, "a finite number, with a decimal point and no commas or unit");
        return number;
    }

    private int? WholeOf(string key, Node node)
    {
        if (NumberOf(key, node) is not { } number)
            return null;
        if (double.IsInteger(number) && Math.Abs(number) <= int.MaxValue)
            return (int)number;
        Expected(key, node, "a whole number, under two billion");
        return null;
    }

    private void Expected(string key, Node node, string what)
    {
        if (node is Broken)
            Spoil(key);
        else
            Fail(key, node.Location, $"{key} must be {what}; found {Describe(node)}.");
    }
}
