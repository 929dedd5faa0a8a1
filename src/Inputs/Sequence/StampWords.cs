using System.Globalization;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>Writes dated stamps, with ticks in minutes, for messages and for the study.</summary>
internal static class StampWords
{
    public static string Of(DateTime time, bool hasRealYear) =>
        time.ToString(hasRealYear ? "yyyy-MM-dd HH:mm" : "d MMM HH:mm", CultureInfo.InvariantCulture);

    public static Remedy From(Stamp stamp, string when) => Bound("from", stamp, when);

    public static Remedy To(Stamp stamp, string when) => Bound("to", stamp, when);

    private static Remedy Bound(string key, Stamp stamp, string when) =>
        new($"{key}: {YamlText.Of(Of(stamp.WallTime, hasRealYear: true))}", when);
}
