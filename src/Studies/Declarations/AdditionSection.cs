using System.Text.Json.Nodes;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// What a scenario adds: assets, weather and unit types, whose entries may also say which area they go to.
/// </summary>
internal sealed class AdditionSection() : Section("add", SystemKeys.AddableLists)
{
    public static readonly Key<string?, string> Area = new("area", Shapes.Text)
    {
        Description = "The area that it is added to, in a study with areas.",
        Apply = (_, area) => area,
    };

    /// <summary>The area that an added entry names; null if it names none.</summary>
    public static string? AreaOf(Node entry) =>
        entry is MapNode map ? Area.ReadInto(null, new Fields(map, "", Binder.Silent())) : null;

    public override JsonObject SchemaIn(Definitions definitions, bool isWhole = true)
    {
        var properties = new JsonObject();
        foreach (var key in Keys)
        {
            Key[] placing = key == UnitTypeKeys.List ? [] : [Area];
            var entry = definitions.MapOf(Name, [.. key.Shape.Section!.Keys, .. placing], isWhole: true);
            var list = definitions.ListOrTable(key.Shape, entry);
            Schemas.AllowNull(list);
            list.Insert(0, "description", key.Description);
            properties.Add(key.Name, list);
        }
        return Schemas.MapOf(properties);
    }
}
