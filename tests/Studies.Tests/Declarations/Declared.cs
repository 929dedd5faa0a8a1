using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Tests.Declarations;

/// <summary>All that is declared, found by following the keys down from the top of the study.</summary>
internal static class Declared
{
    public static List<Section> Sections { get; } = [.. From(StudyKeys.Study).Append(RangeKeys.Section).Distinct()];

    public static List<Key> Keys { get; } = [.. Sections.SelectMany(section => section.Keys).Distinct()];

    private static IEnumerable<Section> From(Section section)
    {
        var inner = section.Keys.SelectMany(key => new[] { key.Shape.Section, key.Shape.Table }).OfType<Section>();
        return inner.SelectMany(From).Prepend(section);
    }
}
