using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>Text, such as a name. It keeps its letters even if it looks like a number.</summary>
internal sealed class TextShape : Shape<string>
{
    /// <returns>Null, with the reason reported, if the node is not a single value.</returns>
    public static string? TextOf(Node node, string key, Fields fields)
    {
        if (node is Scalar scalar)
            return scalar.Text;
        fields.Expected(key, node, "text");
        return null;
    }

    /// <summary>One text, or a list of them. One that cannot be read is left empty.</summary>
    public static List<string> TextsOf(Node node, string key, Fields fields) =>
        [.. node.AsItems().Select(item => TextOf(item, key, fields) ?? "")];

    public override bool TryRead(Node node, string key, Fields fields, [MaybeNullWhen(false)] out string value)
    {
        value = TextOf(node, key, fields);
        return value is not null;
    }

    public override JsonObject SchemaIn(Definitions definitions) => Schemas.Text();
}

/// <summary>One text, or a list of at least one.</summary>
internal sealed class TextsShape : Shape<List<string>>
{
    public override bool TryRead(Node node, string key, Fields fields, out List<string> value)
    {
        value = TextShape.TextsOf(node, key, fields);
        if (value.Count == 0)
            fields.Fail(key, $"{key} is an empty list.");
        return value.Count > 0;
    }

    public override JsonObject SchemaIn(Definitions definitions) =>
        Schemas.AnyOf(Schemas.Text(), Schemas.ListOf(Schemas.Text()));
}

/// <summary>One of a few words, in any letter case. It is read as the word that is declared.</summary>
internal sealed class ChoiceShape(params string[] choices) : Shape<string>
{
    public string[] Choices { get; } = choices;

    public override bool TryRead(Node node, string key, Fields fields, [MaybeNullWhen(false)] out string value)
    {
        value = null;
        if (TextShape.TextOf(node, key, fields) is not { } text)
            return false;
        value = Array.Find(Choices, choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        if (value is not null)
            return true;
        string ending = Spelling.Guess(text, Choices) is { } guess ? $"; did you mean {guess}?" : ".";
        fields.Fail(key, $"{key} is \"{text}\"{ending} The choices are {string.Join(", ", Choices)}.");
        return false;
    }

    public override JsonObject SchemaIn(Definitions definitions) => Schemas.Choice(Choices);
}

/// <summary>True or false, in any of YAML's spellings.</summary>
internal sealed class FlagShape : Shape<bool>
{
    private static readonly string[] Yes = ["true", "yes", "on"];
    private static readonly string[] No = ["false", "no", "off"];

    public static bool IsYes(Node node) => Yes.Contains(WordOf(node));

    public override bool TryRead(Node node, string key, Fields fields, out bool value)
    {
        value = IsYes(node);
        if (value || No.Contains(WordOf(node)))
            return true;

        // The message offers only the two plain spellings.
        return new ChoiceShape(Yes[0], No[0]).TryRead(node, key, fields, out _);
    }

    public override JsonObject SchemaIn(Definitions definitions) =>
        Schemas.AnyOf(Schemas.OfTypes("boolean"), Schemas.InAnyCase([.. Yes, .. No]));

    private static string WordOf(Node node) => (node as Scalar)?.Text.Trim().ToLowerInvariant() ?? "";
}
