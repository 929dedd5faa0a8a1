using System.Globalization;

namespace GenBatch.Inputs.Numbers;

/// <summary>The grammar of a written number. Thousands must be properly grouped, which is what tells "2,5" from "2,500".</summary>
internal static class Numeral
{
    private const int Longest = 64;

    /// <summary>Whether the text is a number under either decimal mark, with or without a unit after it.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) => RoughValue(cell) is not null;

    /// <summary>A value good enough to judge what a column is, never to be used as data.</summary>
    public static double? RoughValue(ReadOnlySpan<char> cell)
    {
        cell = WithoutUnit(cell, out _);
        return TryParse(cell, '.', out double value) || TryParse(cell, ',', out value) ? value : null;
    }

    public static ReadOnlySpan<char> WithoutUnit(ReadOnlySpan<char> cell, out Measure? unit)
    {
        int end = cell.Length;
        while (end > 0 && (char.IsAsciiLetter(cell[end - 1]) || cell[end - 1] is '%' or '％'))
            end--;
        unit = end < cell.Length ? Measure.Named(cell[end..]) : null;
        return unit is null ? cell : cell[..end].TrimEnd();
    }

    /// <param name="shift">A power of ten to apply before the one rounding to a double.</param>
    public static bool TryParse(ReadOnlySpan<char> text, char mark, out double value, int shift = 0)
    {
        value = 0;
        if (text.IsEmpty || text.Length > Longest)
            return false;
        if (text.IndexOfAny('e', 'E') is > 0 and int e)
        {
            if (
                !short.TryParse(
                    text[(e + 1)..],
                    NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out short exponent
                )
            )
            {
                return false;
            }

            shift += exponent;
            text = text[..e];
        }
        bool isNegative = text[0] is '-' or '−';
        if (isNegative || text[0] == '+')
            text = text[1..];

        int at = text.IndexOf(mark),
            length = 0;
        Span<char> digits = stackalloc char[Longest + 16];
        if (!CopyWhole(at < 0 ? text : text[..at], digits, ref length))
            return false;
        foreach (char c in at < 0 ? [] : text[(at + 1)..])
        {
            if (!char.IsAsciiDigit(c))
                return false;
            digits[length++] = c;
            shift--;
        }
        if (length == 0)
            return false;
        value = Round(digits, length, shift);
        if (isNegative && value != 0)
            value = -value;
        return double.IsFinite(value);
    }

    private static bool CopyWhole(ReadOnlySpan<char> whole, Span<char> digits, ref int length)
    {
        char separator = '\0';
        int inGroup = 0;
        foreach (char c in whole)
        {
            if (char.IsAsciiDigit(c))
            {
                digits[length++] = c;
                inGroup++;
                continue;
            }

            // Groups of two before the last are the Indian way: 1,23,456.
            bool fits =
                separator == '\0'
                    ? inGroup is >= 1 and <= 3 && digits[0] != '0'
                    : c == separator && (inGroup == 3 || (inGroup == 2 && c == ','));
            if (!fits || c is not ('.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'))
                return false;
            (separator, inGroup) = (c, 0);
        }
        return separator == '\0' || inGroup == 3;
    }

    private static double Round(Span<char> digits, int length, int shift)
    {
        // Up to 15 digits and a power of ten up to 15 are both exact doubles, so one division rounds correctly.
        if (length <= 15 && shift is <= 0 and >= -15)
        {
            long whole = 0,
                power = 1;
            foreach (char digit in digits[..length])
                whole = 10 * whole + (digit - '0');
            for (; shift < 0; shift++)
                power *= 10;
            return (double)whole / power;
        }
        digits[length++] = 'E';
        shift.TryFormat(digits[length..], out int written, provider: CultureInfo.InvariantCulture);
        return double.Parse(digits[..(length + written)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
    }
}
