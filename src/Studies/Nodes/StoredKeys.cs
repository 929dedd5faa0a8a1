namespace GenBatch.Studies.Nodes;

/// <summary>
/// The keys that stand for series and labels in a stored study. Databases hold them, so they never change.
/// </summary>
internal static class StoredKeys
{
    public const string SeriesHash = "$series";
    public const string SeriesName = "$name";
    public const string SeriesStart = "$start";
    public const string Label = "$label";
    public const string Value = "$value";
}
