using System.Globalization;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>
/// A number that is given for some years: straight between them, and level beyond. It is worked out in decimal, so that
/// a year has the very number that a person would write for it.
/// </summary>
internal sealed class ByYear
{
    private const string Example = "as in {by_year: {2027: 800, 2036: 3500}}";

    private readonly List<(int Year, decimal Value)> points = [];
    private readonly Location location;
    private bool isPercent;

    private ByYear(Location location) => this.location = location;

    /// <returns>Null, with the reason reported, if the map is unsound.</returns>
    public static ByYear? Read(MapNode map, Problems problems)
    {
        if (map.Entries.Length > 1 || map[YearKeys.ByYear] is not MapNode { Entries.Length: > 0 } years)
        {
            problems.Error(
                map.Location,
                $"by_year stands alone in place of a number, and maps years to it, {Example}."
            );
            return null;
        }
        var read = new ByYear(map.Location);
        foreach (var entry in years.Entries)
        {
            if (read.Add(entry) is not { } error)
                continue;
            problems.Error(entry.KeyLocation, $"by_year: {error}");
            return null;
        }
        read.points.Sort();
        return read;
    }

    public decimal ValueIn(int year)
    {
        int after = points.FindIndex(point => point.Year >= year);
        if (after <= 0)
            return points[after < 0 ? ^1 : 0].Value;
        var (fromYear, from) = points[after - 1];
        var (toYear, to) = points[after];
        return from + (to - from) * (year - fromYear) / (toYear - fromYear);
    }

    /// <summary>The value as it would be written.</summary>
    public Scalar ScalarIn(int year)
    {
        string digits = ValueIn(year).ToString("0.############################", CultureInfo.InvariantCulture);
        return new Scalar(location, isPercent ? $"{digits}%" : digits);
    }

    /// <returns>Why the entry cannot be taken; null if it has been.</returns>
    private string? Add(Entry entry)
    {
        bool isYear = int.TryParse(entry.Key, NumberStyles.None, CultureInfo.InvariantCulture, out int year);
        if (!isYear || year is < YearKeys.Earliest or > YearKeys.Latest)
            return $"\"{entry.Key}\" is not a year of four digits. Write it {Example}.";
        string text = (entry.Value as Scalar)?.Text.Replace("_", "", StringComparison.Ordinal).Trim() ?? "";
        bool hasSign = text.EndsWith('%');
        string digits = hasSign ? text[..^1] : text;
        bool isNumber = decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value);
        if (!isNumber || Math.Abs(value) > 1e20m)
            return $"the value for {year} must be a number; found {entry.Value.Describe()}.";
        if (points.Count > 0 && hasSign != isPercent)
            return "write either all the values with a percent sign, or none.";
        if (points.Exists(point => point.Year == year))
            return $"{year} is given twice. Keep one.";
        isPercent = hasSign;
        points.Add((year, value));
        return null;
    }
}
