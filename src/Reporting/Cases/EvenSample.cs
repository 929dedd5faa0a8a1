namespace GenBatch.Reporting.Cases;

/// <summary>Picks a few of many, evenly spread and with both ends, so that a chart stays legible.</summary>
internal static class EvenSample
{
    /// <summary>Places from 0 to just under the count.</summary>
    public static IEnumerable<long> Of(long count, int most)
    {
        long taken = Math.Min(count, most);
        for (long i = 0; i < taken; i++)
            yield return i == 0 ? 0 : (long)Math.Round(i * (count - 1.0) / (taken - 1));
    }

    public static List<T> Of<T>(IReadOnlyList<T> items, int most) =>
        [.. Of(items.Count, most).Select(place => items[(int)place])];
}
