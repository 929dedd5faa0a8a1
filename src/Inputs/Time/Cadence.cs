using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Time;

/// <summary>Signs that a column ticks like a clock, for when its heading does not say that it is one.</summary>
internal static class Cadence
{
    /// <summary>The last time with no colon: the end of the day on which the clocks go back.</summary>
    public const int LatestHhmm = 2500;

    /// <summary>
    /// Fractions of a day are rounded when written, so moves may differ by this share and still be equal.
    /// </summary>
    private const double RoundingSlack = 0.02;

    /// <summary>Whether a part is more than half of a whole.</summary>
    public static bool IsMost(int part, int whole) => 2 * part > whole;

    /// <summary>The difference from each number to the next.</summary>
    public static List<double> MovesOf(IReadOnlyList<double> numbers) =>
        [.. numbers.Zip(numbers.Skip(1), (first, second) => second - first)];

    /// <summary>The rough values of those cells that are numbers.</summary>
    public static List<double> NumbersIn(IEnumerable<string> cells) =>
        [.. cells.Select(cell => Numeral.RoughValue(cell)).OfType<double>()];

    /// <summary>The size of the move that two thirds of the neighbours make, up or down; 0 if there is none.</summary>
    public static double SteadyMove(IReadOnlyList<double> numbers)
    {
        var moves = MovesOf(numbers);
        if (moves.Count < 2)
            return 0;
        moves.Sort();
        double median = moves[moves.Count / 2];
        double slack = double.IsInteger(median) ? 0 : RoundingSlack * Math.Abs(median);
        int steady = moves.Count(move => Math.Abs(move - median) <= slack);
        return 3 * steady >= 2 * moves.Count ? Math.Abs(median) : 0;
    }

    /// <summary>Whether numbers are times of day with no colon, an hour or less apart: 0, 30, 100, 130.</summary>
    /// <param name="isPadded">Without leading zeros, numbers that all stay below 100 could be anything.</param>
    public static bool IsHhmm(List<double> numbers, bool isPadded)
    {
        if (!numbers.TrueForAll(IsRoundHhmm))
            return false;
        if (!isPadded && numbers.TrueForAll(number => number < 100))
            return false;
        double stepMinutes = SteadyMove(numbers.ConvertAll(Minutes.FromHhmm));
        return stepMinutes > 0 && Minutes.PerHour % stepMinutes == 0;
    }

    /// <summary>Whether cells are four digits with leading zeros, which an amount never is.</summary>
    public static bool IsPadded(List<string> cells) =>
        cells.TrueForAll(cell => cell.Length == 4 && cell.All(char.IsAsciiDigit))
        && cells.Exists(cell => cell[0] == '0');

    private static bool IsRoundHhmm(double number) =>
        number is >= 0 and <= LatestHhmm && number % 5 == 0 && number % 100 < 60;
}
