using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.SeriesLayout;

/// <summary>The columns of a table that has one row a day, in the order of the day.</summary>
/// <param name="PerDay">24, 48 or 96. Any columns past these hold the extra hour of the autumn clock change.</param>
internal sealed record HourColumns(IReadOnlyList<Column> Columns, int PerDay)
{
    /// <summary>The quarter-hours of the day on which the clocks go back.</summary>
    private const int HighestNumber = 100;

    private static readonly WordList Prefixes = new(
        "h he hb hr hour hourending hourbeginning p sp hh period interval stunde hora"
    );

    public int StepMinutes => Minutes.PerDay / PerDay;

    /// <summary>Whether the headings are only 1 to 24, which could as well be areas or weather years.</summary>
    public bool AreBareNumbers => Columns[0].Heading.All(char.IsAsciiDigit);

    /// <summary>The columns whose headings make up a whole day with no gap; null if there are none such.</summary>
    public static HourColumns? Find(IEnumerable<Column> columns)
    {
        var placed = new List<PlacedColumn>();
        foreach (var column in columns)
        {
            if (PlaceOf(column) is { } place)
                placed.Add(new PlacedColumn(column, place));
        }
        if (PeriodsPerDay(placed.Count) is not { } perDay)
            return null;

        MoveClosingMidnight(placed);
        placed.Sort((first, second) => first.Place.CompareTo(second.Place));
        if (!AreRegular(placed.ConvertAll(each => each.Place), perDay))
            return null;
        return new HourColumns(placed.ConvertAll(each => each.Column), perDay);
    }

    /// <summary>The minute or the number in a heading such as "01:00", "HE 1" or "1 (MW)".</summary>
    private static int? PlaceOf(Column column)
    {
        if (StampText.TryParse(column.Heading, out var stamp) && !stamp.HasDate)
            return stamp.Tick;

        // The "hour" of "Hour 1" is a prefix, though it is also the name of a unit.
        string key = column.Unit?.Dimension == Dimension.Duration ? column.Key : column.Stem;
        string prefix = key.AsSpan().TrimEnd("0123456789").ToString();
        if (prefix.Length > 0 && !Prefixes.Contains(prefix))
            return null;
        if (int.TryParse(key.AsSpan(prefix.Length), out int number) && number <= HighestNumber)
            return number;
        return null;
    }

    private static int? PeriodsPerDay(int columns) =>
        columns switch
        {
            24 or 25 => 24,
            48 or 50 => 48,
            96 or 100 => 96,
            _ => null,
        };

    /// <summary>Hour-ending labels may close the day with 00:00, which must then sort last.</summary>
    private static void MoveClosingMidnight(List<PlacedColumn> placed)
    {
        int first = placed[0].Place;
        int beforeLast = placed[^2].Place;
        int stride = placed[1].Place - first;
        if (placed[^1].Place == 0 && first > 0 && beforeLast > first)
            placed[^1] = placed[^1] with { Place = beforeLast + stride };
    }

    /// <summary>
    /// Whether the places go up evenly, by 1 or by the step in minutes, from 0 or from the first step.
    /// </summary>
    private static bool AreRegular(List<int> places, int perDay)
    {
        int start = places[0];
        int stride = places[1] - start;
        if (stride != 1 && stride != Minutes.PerDay / perDay)
            return false;
        if (start != 0 && start != stride)
            return false;
        return places.Zip(places.Skip(1)).All(pair => pair.Second - pair.First == stride);
    }

    private sealed record PlacedColumn(Column Column, int Place);
}
