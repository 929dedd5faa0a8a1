using GenBatch.Inputs;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>What a map's series is for, which decides how it is written and read.</summary>
internal sealed record SeriesUse(SeriesMeasure Measure)
{
    /// <summary>The series is load, which is checked for spikes and dips. These are normal in wind and sun.</summary>
    public bool IsLoad { get; init; }

    /// <summary>The series is output, which may be solar and then shows where its nights are.</summary>
    public bool IsProfile { get; init; }

    /// <summary>A plain number may be written in place of the series.</summary>
    public bool MayBeNumber { get; init; }

    /// <summary>It is the value of a key that is mostly a plain number, such as <c>for</c>.</summary>
    public bool IsMostlyNumber { get; init; }

    public bool TakesPercentSign => Measure is SeriesMeasure.Fraction or SeriesMeasure.Weather;

    /// <summary>The load sets the calendar, and so does the weather of which it is a curve.</summary>
    public bool KeepsStart => IsLoad || Measure == SeriesMeasure.Weather;

    /// <summary>Where a number is usual, text such as "10 h" is a bad number and not a file that is missing.</summary>
    public bool IsNumber(Node value)
    {
        // A map with by_year stands for a number, wherever it is.
        if (value is not Scalar scalar)
            return (MayBeNumber || IsMostlyNumber) && (value as MapNode)?.Has("by_year") == true;
        if (IsMostlyNumber)
            return !HasExtension(scalar.Text) || scalar.Number is not null;
        return MayBeNumber && scalar.Number is not null;
    }

    private static bool HasExtension(string text) =>
        text.LastIndexOf('.') is > 0 and var dot && dot + 1 < text.Length && char.IsAsciiLetter(text[dot + 1]);
}
