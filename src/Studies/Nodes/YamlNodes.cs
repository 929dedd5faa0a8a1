using GenBatch.Inputs.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace GenBatch.Studies.Nodes;

/// <summary>Reads YAML into nodes, within limits on nesting and on what aliases may expand to.</summary>
internal sealed class YamlNodes(string text, string file, Problems problems)
{
    private readonly string text = text;
    private readonly Parser parser = new(new StringReader(text));
    private readonly Dictionary<AnchorName, (Node Node, long Size, int Height)> anchors = [];
    private long aliasedNodes,
        nodes;
    private int deepest;

    public Node? Read()
    {
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
                return new Scalar(new Location(file), "");
            var root = ReadNode(depth: 1);
            parser.Consume<DocumentEnd>();
            if (parser.TryConsume<DocumentStart>(out var second) && ReadNode(depth: 1) is not Scalar { IsNull: true })
                throw Refusal(second, "A second document starts here. A study file holds one study.");
            return root;
        }
        catch (YamlException error)
        {
            string begun = error.Start.Line < error.End.Line ? $" That value starts on line {error.Start.Line}." : "";
            problems.Error(
                new Location(file, LineOf(error)),
                error is RefusalException
                    ? error.Message
                    : $"This is not valid YAML: {error.Message}{begun}{Hint(error)}"
            );
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The scanner trips over some malformed input before it can describe it.
            problems.Error(
                new Location(file, (int)(parser.Current?.End.Line ?? 1)),
                "This is not valid YAML. Look here or just below for an unclosed bracket or quote."
            );
        }
        return null;
    }

    private static RefusalException Refusal(ParsingEvent at, string message) => new(at.Start, message);

    private static string Hint(YamlException error) =>
        error.Message.Contains("escape", StringComparison.Ordinal)
        || error.Message.Contains("hexadecimal", StringComparison.Ordinal)
            ? " Put a Windows path in 'single quotes', or write it with forward slashes."
            : " Check the indentation (spaces, not tabs), the brackets, and that text with a colon is in quotes.";

    /// <summary>The scanner gives no place for some tabs in the indentation.</summary>
    private int LineOf(YamlException error)
    {
        int tabbed = error.Message.Contains("invalid tab", StringComparison.Ordinal)
            ? Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t'))
            : -1;
        return (int)Math.Max(tabbed + 1, Math.Max(error.Start.Line, error.End.Line));
    }

    private Node ReadNode(int depth)
    {
        var start = parser.Current ?? throw new InvalidOperationException();
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return Recall(alias, depth);
        if (depth > StudyLimits.Depth)
            throw Refusal(start, $"The study is nested more than {StudyLimits.Depth} levels deep.");
        (long before, int deepestOutside) = (nodes++, deepest);
        deepest = depth;
        var location = new Location(file, (int)start.Start.Line);
        Node node = parser.Consume<NodeEvent>() switch
        {
            YamlScalar scalar => new Scalar(location, scalar.Value, scalar.Style != ScalarStyle.Plain),
            SequenceStart => ReadList(location, depth),
            _ => ReadMap(location, depth),
        };
        if (start is NodeEvent { Anchor: { IsEmpty: false } anchor })
            anchors[anchor] = (node, nodes - before, deepest - depth);
        deepest = Math.Max(deepest, deepestOutside);
        return node;
    }

    private Node Recall(AnchorAlias alias, int depth)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchored))
            throw Refusal(alias, $"The alias *{alias.Value} has no finished anchor &{alias.Value} before it.");
        (nodes, aliasedNodes, deepest) = (
            nodes + anchored.Size,
            aliasedNodes + anchored.Size,
            Math.Max(deepest, depth + anchored.Height)
        );
        if (aliasedNodes > StudyLimits.AliasedValues)
            throw Refusal(alias, $"Aliases expand to more than {StudyLimits.AliasedValues:N0} values.");
        return deepest <= StudyLimits.Depth
            ? anchored.Node
            : throw Refusal(alias, $"Aliases nest the study more than {StudyLimits.Depth} levels deep.");
    }

    private ListNode ReadList(Location location, int depth)
    {
        var items = new List<Node>();
        bool hasSpacedItems = false;
        Location? tight = null;
        for (long previousEnd = -1; !parser.TryConsume<SequenceEnd>(out _); )
        {
            var scalar = parser.Current as YamlScalar;
            items.Add(ReadNode(depth + 1));
            if (scalar is not null && previousEnd >= 0 && scalar.Start.Index > previousEnd + 1)
            {
                hasSpacedItems = true;
            }
            else if (
                scalar is not null
                && previousEnd >= 0
                && scalar.Value.Split('.')[0] is { Length: 3 } digits
                && digits.All(char.IsAsciiDigit)
            )
            {
                tight ??= items[^1].Location;
            }

            previousEnd = scalar?.End.Index ?? -1;
        }
        if (hasSpacedItems && tight is { } at)
        {
            problems.Error(
                at,
                "A comma in a list always starts a new item, so 1,200 would be 1 and 200. Write 1200, or put a space after every comma."
            );
        }

        return new ListNode(location, items);
    }

    private MapNode ReadMap(Location location, int depth)
    {
        var entries = new List<Entry>();
        var merged = new List<Entry>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var start = parser.Current ?? throw new InvalidOperationException();
            if (ReadNode(depth + 1) is not Scalar key)
                throw Refusal(start, "A key must be plain text. Put a path that starts with a bracket in quotes.");
            var value = ReadNode(depth + 1);
            if (key is not { Text: "<<", IsQuoted: false })
            {
                entries.Add(new Entry(key.Text, key.Location, value));
            }
            else
            {
                merged.AddRange(
                    ((value as ListNode)?.Items ?? [value]).SelectMany(item =>
                        (item as MapNode ?? throw Refusal(start, "<< merges only maps.")).Entries
                    )
                );
            }
        }
        return Maps.Distinct(location, entries, merged, problems);
    }

    private sealed class RefusalException(Mark at, string message) : YamlException(at, at, message);
}

internal static class Maps
{
    /// <summary>A map in which a repeated key is an error, since either value could be the one meant. Defaults fill the gaps.</summary>
    public static MapNode Distinct(Location location, List<Entry> entries, List<Entry> defaults, Problems problems)
    {
        var lines = new Dictionary<string, int>(entries.Count);
        foreach (var entry in entries)
        {
            if (!lines.TryAdd(entry.Key, entry.KeyLocation.Line))
            {
                problems.Error(
                    entry.KeyLocation,
                    $"The key {entry.Key} is given twice; the first is on line {lines[entry.Key]}. Keep one."
                );
            }
        }
        return new MapNode(location, [.. entries, .. defaults.Where(entry => lines.TryAdd(entry.Key, 0))]);
    }
}
