using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Time;

/// <summary>Signs that a column ticks like a clock, for when its heading does not say that it is one.</summary>
internal static class Cadence
{
    /// <summary>The move that two thirds of the neighbours make, up or down; 0 if there is none.</summary>
    public static double SteadyMove(IReadOnlyList<double> numbers)
    {
        var moves = numbers.Zip(numbers.Skip(1), (first, second) => second - first).Order().ToList();
        if (moves.Count < 2)
            return 0;

        // Fractions of a day are rounded when they are written.
        double usual = moves[moves.Count / 2],
            slack = double.IsInteger(usual) ? 0 : 0.02 * Math.Abs(usual);
        return 3 * moves.Count(move => Math.Abs(move - usual) <= slack) >= 2 * moves.Count ? Math.Abs(usual) : 0;
    }

    /// <summary>Whether numbers are times of day with no colon, an hour or less apart: 0, 30, 100, 130.</summary>
    public static bool IsHhmm(List<double> numbers, bool isPadded) =>
        numbers.TrueForAll(number => number is >= 0 and <= 2500 && number % 5 == 0 && number % 100 < 60)
        && (isPadded || numbers.Exists(number => number >= 100))
        && SteadyMove(numbers.ConvertAll(number => 60 * Math.Floor(number / 100) + number % 100)) is > 0 and var minutes
        && 60 % minutes == 0;

    /// <summary>Four digits with leading zeros are never an amount.</summary>
    public static bool IsPadded(List<string> cells) =>
        cells.TrueForAll(cell => cell.Length == 4 && cell.All(char.IsAsciiDigit))
        && cells.Exists(cell => cell[0] == '0');

    /// <summary>The step that a heading such as "Half hour" or "Interval (15 min)" names.</summary>
    public static int? MinutesNamedBy(Column column)
    {
        bool Has(string text) => column.Key.Contains(text, StringComparison.Ordinal);
        if (Has("halfhour") || Has("halfhr") || Has("demiheure"))
            return 30;
        if (Has("quarterhour") || Has("viertelstunde") || Has("quartdheure") || column.Key is "qh" or "kwartier")
            return 15;
        for (int i = 0; i < column.Words.Count; i++)
        {
            string word = column.Words[i],
                unit = word.TrimStart("0123456789".ToCharArray());
            string number =
                unit.Length < word.Length ? word[..^unit.Length]
                : i > 0 ? column.Words[i - 1]
                : "";
            if (
                unit is "min" or "mins" or "minute" or "minutes"
                && int.TryParse(number, out int minutes)
                && minutes is 5 or 10 or 15 or 30
            )
            {
                return minutes;
            }
        }
        return null;
    }
}
