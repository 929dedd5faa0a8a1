using GenBatch.Inputs.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace GenBatch.Studies.Nodes;

/// <summary>Reads YAML into nodes, within limits on nesting and on what aliases may expand to.</summary>
internal sealed class YamlNodeReader(string text, string file, Problems problems)
{
    private const long MostAliasedNodes = 5_000_000;

    private readonly string text = text;
    private readonly Parser parser = new(new StringReader(text));
    private readonly Dictionary<AnchorName, Anchored> anchors = [];

    // These count what an alias stands for as if it were written out.
    private long nodes;
    private long aliasedNodes;
    private int deepest;

    private ParsingEvent Next => parser.Current ?? throw new InvalidOperationException();

    /// <returns>Null, with the reason reported, if the text cannot be read.</returns>
    public Node? Read()
    {
        try
        {
            return ReadDocument();
        }
        catch (YamlException error)
        {
            problems.Error(new Location(file, LineOf(error)), Explain(error));
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The scanner trips over some malformed input before it can describe it.
            var place = new Location(file, (int)(parser.Current?.End.Line ?? 1));
            problems.Error(place, "This is not valid YAML. Look here or just below for an unclosed bracket or quote.");
        }
        return null;
    }

    private static string Explain(YamlException error)
    {
        if (error is RefusalException)
            return error.Message;
        string message = $"This is not valid YAML: {error.Message}";
        if (error.Start.Line < error.End.Line)
            message += $" That value starts on line {error.Start.Line}.";
        if (Mentions(error, "escape") || Mentions(error, "hexadecimal"))
            return message + " Put a Windows path in 'single quotes', or write it with forward slashes.";
        return message
            + " Check the indentation (spaces, not tabs), the brackets, and that text with a colon is in quotes.";
    }

    private static bool Mentions(YamlException error, string words) =>
        error.Message.Contains(words, StringComparison.Ordinal);

    /// <summary>Whether an item could be the rest of a number with a comma for thousands, as 200 is of 1,200.</summary>
    private static bool LooksLikeThousands(YamlScalar item)
    {
        string wholePart = item.Value.Split('.')[0];
        return wholePart.Length == 3 && wholePart.All(char.IsAsciiDigit);
    }

    private int LineOf(YamlException error)
    {
        int line = (int)Math.Max(error.Start.Line, error.End.Line);
        if (!Mentions(error, "invalid tab"))
            return line;

        // The scanner gives no place for some tabs in the indentation.
        int firstTabbed = Array.FindIndex(text.Split('\n'), written => written.TrimStart(' ').StartsWith('\t'));
        return Math.Max(line, firstTabbed + 1);
    }

    private Node ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            return new Scalar(new Location(file), "");
        var root = ReadNode(depth: 1);
        parser.Consume<DocumentEnd>();
        if (parser.TryConsume<DocumentStart>(out var second) && !ReadNode(depth: 1).IsNull)
            throw new RefusalException(second, "A second document starts here. A study file holds one study.");
        return root;
    }

    private Node ReadNode(int depth)
    {
        var start = Next;
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return Recall(alias, depth);
        if (depth > Node.MostDepth)
            throw new RefusalException(start, $"The study is nested more than {Node.MostDepth} levels deep.");

        long nodesBefore = nodes;
        int deepestOutside = deepest;
        nodes++;
        deepest = depth;
        var location = new Location(file, (int)start.Start.Line);
        var opening = parser.Consume<NodeEvent>();
        Node node = opening switch
        {
            YamlScalar scalar => new Scalar(location, scalar.Value, isQuoted: scalar.Style != ScalarStyle.Plain),
            SequenceStart => ReadList(location, depth),
            _ => ReadMap(location, depth),
        };
        if (!opening.Anchor.IsEmpty)
            anchors[opening.Anchor] = new Anchored(node, Size: nodes - nodesBefore, Height: deepest - depth);
        deepest = Math.Max(deepest, deepestOutside);
        return node;
    }

    private Node Recall(AnchorAlias alias, int depth)
    {
        var name = alias.Value;
        if (!anchors.TryGetValue(name, out var anchored))
        {
            throw new RefusalException(
                alias,
                $"The alias *{name} has no finished anchor &{name} before it. Put a name that starts with * in quotes."
            );
        }
        nodes += anchored.Size;
        aliasedNodes += anchored.Size;
        deepest = Math.Max(deepest, depth + anchored.Height);
        if (aliasedNodes > MostAliasedNodes)
            throw new RefusalException(alias, $"Aliases expand to more than {MostAliasedNodes:N0} values.");
        if (deepest > Node.MostDepth)
            throw new RefusalException(alias, $"Aliases nest the study more than {Node.MostDepth} levels deep.");
        return anchored.Node;
    }

    /// <summary>Refuses [1,200, 1,300], whose spacing shows that some of its commas were meant for thousands.</summary>
    private ListNode ReadList(Location location, int depth)
    {
        var items = new List<Node>();
        bool hasSpacedItems = false;
        Location? thousands = null;
        YamlScalar? previous = null;
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            var scalar = parser.Current as YamlScalar;
            items.Add(ReadNode(depth + 1));
            if (scalar is not null && previous is not null)
            {
                if (scalar.Start.Index > previous.End.Index + 1)
                    hasSpacedItems = true;
                else if (LooksLikeThousands(scalar))
                    thousands ??= items[^1].Location;
            }
            previous = scalar;
        }
        if (hasSpacedItems && thousands is { } place)
        {
            const string Error =
                "A comma in a list always starts a new item, so 1,200 would be 1 and 200. "
                + "Write 1200, or put a space after every comma.";
            problems.Error(place, Error);
        }
        return new ListNode(location, items);
    }

    private MapNode ReadMap(Location location, int depth)
    {
        const string KeyIsNotText = "A key must be plain text. Put a path that starts with a bracket in quotes.";
        var entries = new List<Entry>();
        var merged = new List<Entry>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var start = Next;
            var key = ReadNode(depth + 1) as Scalar ?? throw new RefusalException(start, KeyIsNotText);
            var value = ReadNode(depth + 1);
            if (key is not { Text: "<<", IsQuoted: false })
                entries.Add(new Entry(key.Text, key.Location, value));
            else if (value.AsItems().All(item => item is MapNode))
                merged.AddRange(value.AsItems().SelectMany(MapNode.EntriesOf));
            else
                throw new RefusalException(start, "<< merges only maps.");
        }
        return MapNode.Written(location, entries, merged, problems);
    }

    /// <param name="Size">How many nodes it holds, itself included.</param>
    /// <param name="Height">How many levels lie below it.</param>
    private sealed record Anchored(Node Node, long Size, int Height);

    /// <summary>The text is valid YAML, but cannot be a study.</summary>
    private sealed class RefusalException(ParsingEvent at, string message) : YamlException(at.Start, at.Start, message);
}
