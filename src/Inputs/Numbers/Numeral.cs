using System.Globalization;

namespace GenBatch.Inputs.Numbers;

/// <summary>
/// The grammar of a written number. Thousands must be properly grouped, which is what tells "2,5" from "2,500".
/// </summary>
internal static class Numeral
{
    private const int Longest = 64;
    private const int RoomForExponent = 16;

    /// <summary>A whole number of this many digits is an exact double.</summary>
    private const int MostExactDigits = 15;

    private const char NoSeparator = '\0';

    /// <summary>Whether the text is a number under either decimal mark, with or without a unit after it.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) => RoughValue(cell) is not null;

    /// <summary>
    /// A value good enough to judge what a column is. It guesses the decimal mark, so it is never data.
    /// </summary>
    public static double? RoughValue(ReadOnlySpan<char> cell)
    {
        var number = WithoutUnit(cell, out _);
        return TryParseEitherMark(number, out double value) ? value : null;
    }

    /// <summary>Splits a cell such as "50 kW" or "4%". A cell that ends in no known unit is returned whole.</summary>
    public static ReadOnlySpan<char> WithoutUnit(ReadOnlySpan<char> cell, out Measure? unit)
    {
        int end = cell.Length;
        while (end > 0 && (char.IsAsciiLetter(cell[end - 1]) || cell[end - 1] is '%' or '％'))
            end--;
        unit = null;
        if (end < cell.Length)
            unit = Measure.Named(cell[end..]);
        return unit is null ? cell : cell[..end].TrimEnd();
    }

    /// <summary>
    /// The decimal mark that a number must be using; null if both fit, as in 10,051, or neither does.
    /// </summary>
    public static char? MarkShownBy(ReadOnlySpan<char> number)
    {
        bool fitsPoint = TryParse(number, '.', out _);
        bool fitsComma = TryParse(number, ',', out _);
        if (fitsPoint == fitsComma)
            return null;
        return fitsPoint ? '.' : ',';
    }

    /// <summary>Reads with a decimal point if that fits, and otherwise with a decimal comma.</summary>
    public static bool TryParseEitherMark(ReadOnlySpan<char> text, out double value) =>
        TryParse(text, '.', out value) || TryParse(text, ',', out value);

    /// <summary>Reads a finite number, rounded once to the nearest double.</summary>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="shift">A power of ten to apply before the rounding.</param>
    public static bool TryParse(ReadOnlySpan<char> text, char mark, out double value, int shift = 0)
    {
        value = 0;
        if (text.IsEmpty || text.Length > Longest)
            return false;
        int exponentAt = text.IndexOfAny('e', 'E');
        if (exponentAt > 0)
        {
            if (!TryParseExponent(text[(exponentAt + 1)..], out short exponent))
                return false;
            shift += exponent;
            text = text[..exponentAt];
        }
        bool isNegative = text[0] is '-' or '−';
        if (isNegative || text[0] == '+')
            text = text[1..];

        ReadOnlySpan<char> fraction = [];
        int markAt = text.IndexOf(mark);
        if (markAt >= 0)
        {
            fraction = text[(markAt + 1)..];
            text = text[..markAt];
        }
        Span<char> digits = stackalloc char[Longest + RoomForExponent];
        if (!TryCopyWholePart(text, digits, out int length))
            return false;
        foreach (char c in fraction)
        {
            if (!char.IsAsciiDigit(c))
                return false;
            digits[length++] = c;
        }
        if (length == 0)
            return false;

        value = Round(digits, length, shift - fraction.Length);
        if (isNegative && value != 0)
            value = -value;
        return double.IsFinite(value);
    }

    private static bool TryParseExponent(ReadOnlySpan<char> text, out short exponent) =>
        short.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent);

    /// <summary>Copies the digits before the decimal mark, if any separators between them mark thousands.</summary>
    private static bool TryCopyWholePart(ReadOnlySpan<char> whole, Span<char> digits, out int length)
    {
        length = 0;
        char separator = NoSeparator;
        int inGroup = 0;
        foreach (char c in whole)
        {
            if (char.IsAsciiDigit(c))
            {
                digits[length++] = c;
                inGroup++;
                continue;
            }

            bool endsFirstGroup = separator == NoSeparator && inGroup is >= 1 and <= 3 && digits[0] != '0';

            // Groups of two before the last are the Indian way: 1,23,456.
            bool endsLaterGroup = c == separator && (inGroup == 3 || (inGroup == 2 && c == ','));
            if (!SeparatesThousands(c) || !(endsFirstGroup || endsLaterGroup))
                return false;
            separator = c;
            inGroup = 0;
        }
        return separator == NoSeparator || inGroup == 3;
    }

    /// <summary>A point, a comma, a space of any width, or the apostrophe of Swiss files.</summary>
    private static bool SeparatesThousands(char c) =>
        c is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’';

    /// <summary>The double nearest to the digits times a power of ten.</summary>
    private static double Round(Span<char> digits, int length, int exponent)
    {
        // When the digits and the power of ten are both exact doubles, one division rounds correctly.
        if (length <= MostExactDigits && exponent is <= 0 and >= -MostExactDigits)
        {
            long whole = 0;
            foreach (char digit in digits[..length])
                whole = 10 * whole + (digit - '0');
            long divisor = 1;
            for (int i = 0; i < -exponent; i++)
                divisor *= 10;
            return (double)whole / divisor;
        }
        digits[length++] = 'E';
        exponent.TryFormat(digits[length..], out int written, provider: CultureInfo.InvariantCulture);
        return double.Parse(digits[..(length + written)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
    }
}
