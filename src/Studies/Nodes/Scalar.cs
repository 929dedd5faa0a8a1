using System.Globalization;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Nodes;

/// <summary>A single value, kept as the text that was written.</summary>
/// <param name="isQuoted">It was written as text, whatever it looks like.</param>
internal sealed class Scalar(Location location, string text, bool isQuoted = false) : Node(location)
{
    private const int LongestShown = 60;

    public string Text { get; } = text;

    public bool IsQuoted { get; } = isQuoted;

    public override bool IsNull { get; } = !isQuoted && (text is "" or "~" or "null" or "Null" or "NULL");

    /// <summary>The text as a finite number, in which underscores are ignored; otherwise null.</summary>
    public double? Number
    {
        get
        {
            string digits = Text.Replace("_", "", StringComparison.Ordinal);
            if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
                return null;

            // Adding zero turns -0 into 0, so that both give a case the same hash.
            return double.IsFinite(number) ? number + 0.0 : null;
        }
    }

    public static Scalar Of(Location location, double number) =>
        new(location, number.ToString(CultureInfo.InvariantCulture));

    public static Scalar Quoted(Location location, string text) => new(location, text, isQuoted: true);

    public override string Describe()
    {
        if (IsNull)
            return "nothing";
        return Text.Length > LongestShown ? $"\"{Text[..LongestShown]}…\"" : $"\"{Text}\"";
    }
}
