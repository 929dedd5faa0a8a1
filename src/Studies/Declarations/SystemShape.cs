using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// The name of a built-in system, or of a PRAS file. A file at the top of a study is written in before any key is read,
/// so one that is met here stands in an area.
/// </summary>
internal sealed class SystemShape : Shape<string>
{
    private readonly ChoiceShape builtIn = new(BuiltInSystem.Names);

    public static bool IsPrasFile(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".pras" or ".h5" or ".hdf5";

    public override bool TryRead(Node node, string key, Fields fields, [MaybeNullWhen(false)] out string value)
    {
        if (node is not Scalar named || !IsPrasFile(named.Text))
            return builtIn.TryRead(node, key, fields, out value);
        fields.Fail(key, "a PRAS file has areas of its own, so it can be named only at the top of a study file.");
        value = null;
        return false;
    }

    public override JsonObject SchemaIn(Definitions definitions)
    {
        var file = Schemas.OfTypes("string");
        file["pattern"] = @"\.([Pp][Rr][Aa][Ss]|[Hh]([Dd][Ff])?5)$";
        return Schemas.AnyOf(builtIn.SchemaIn(definitions), file);
    }
}
