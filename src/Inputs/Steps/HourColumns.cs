using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Steps;

/// <summary>The columns of a table that has one row a day, in the order of the day.</summary>
/// <param name="PerDay">24, 48 or 96. Any columns past these hold the extra hour of the autumn clock change.</param>
/// <param name="AreBareNumbers">Headings 1 to 24 could as well be areas or weather years.</param>
internal sealed record HourColumns(IReadOnlyList<Column> Columns, int PerDay, bool AreBareNumbers)
{
    private static readonly string[] Prefixes =
    [
        "",
        "h",
        "he",
        "hb",
        "hr",
        "hour",
        "hourending",
        "hourbeginning",
        "p",
        "sp",
        "hh",
        "period",
        "interval",
        "stunde",
        "hora",
    ];

    public static HourColumns? Find(IEnumerable<Column> columns)
    {
        var numbered = columns
            .Select(column => (Column: column, Place: Place(column)))
            .Where(each => each.Place >= 0)
            .ToList();

        // Hour-ending labels may close the day with 00:00.
        if (
            numbered is [{ Place: > 0 }, .., { Place: > 0 } beforeLast, { Place: 0 } last]
            && beforeLast.Place > numbered[0].Place
        )
        {
            numbered[^1] = (last.Column, beforeLast.Place + numbered[1].Place - numbered[0].Place);
        }

        numbered.Sort((first, second) => first.Place.CompareTo(second.Place));
        int perDay = numbered.Count switch
        {
            24 or 25 => 24,
            48 or 50 => 48,
            96 or 100 => 96,
            _ => 0,
        };
        if (perDay == 0)
            return null;
        int stride = numbered[1].Place - numbered[0].Place,
            start = numbered[0].Place;
        bool isRegular =
            (stride == 1 || stride == Timeline.DayMinutes / perDay)
            && (start == 0 || start == stride)
            && numbered.Select((each, i) => each.Place == start + i * stride).All(fits => fits);
        return isRegular
            ? new HourColumns(
                [.. numbered.Select(each => each.Column)],
                perDay,
                numbered[0].Column.Heading.All(char.IsAsciiDigit)
            )
            : null;
    }

    /// <summary>The minute or the number in a heading such as "01:00", "HE 1" or "1 (MW)"; else -1.</summary>
    private static int Place(Column column)
    {
        if (StampText.TryParse(column.Heading, out var stamp) && !stamp.HasDate)
            return stamp.Tick;
        string key = column.Unit is { Dimension: not Dimension.Duration } ? column.Stem : column.Key;
        string prefix = key.TrimEnd("0123456789".ToCharArray());
        return Prefixes.Contains(prefix) && int.TryParse(key.AsSpan(prefix.Length), out int number) && number <= 100
            ? number
            : -1;
    }
}
