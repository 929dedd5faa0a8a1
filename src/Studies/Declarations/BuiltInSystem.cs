using GenBatch.Engine;

namespace GenBatch.Studies.Declarations;

/// <summary>A test system that a study can name in place of units and load.</summary>
internal sealed record BuiltInSystem(string Name)
{
    public static string[] Names => ["rts79", "rbts"];

    public Area Area => Name == "rbts" ? TestSystems.Rbts : TestSystems.Rts79;
}
