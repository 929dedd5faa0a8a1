using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Time;

/// <summary>
/// Judges what a column says about time, from its heading and its first cells. A time taken for values would be added
/// to the load, and values taken for time would be left out of it. Most cells decide, so that a damaged one is refused
/// on its own row and does not change what the column is.
/// </summary>
internal static class TimeRoles
{
    /// <summary>HR, NO, SP and MO are also places, so a heading this short needs cells that behave like time.</summary>
    private const int LongestDoubtfulHeading = 3;

    /// <summary>No label counts higher than the weeks of a year. "Weekend" over larger numbers heads a load.</summary>
    private const int HighestLabel = 53;

    /// <summary>The day on which the clocks go back has 25 hours.</summary>
    public const int MostHoursInDay = 25;

    public static TimeRole Of(Column column, IReadOnlyList<Row> sample)
    {
        var cells = column.FilledCellsIn(sample);
        var named = TimeHeadings.RoleOf(column);
        if (cells.Count == 0)
            return OfEmptyColumn(named);

        var stamps = StampsIn(cells, column, named);
        if (Cadence.IsMost(stamps.Count, cells.Count))
            return OfStamps(stamps);

        var numbers = cells.Select(cell => TimeNumber.Parse(cell, named)).OfType<double>().ToList();
        if (!Cadence.IsMost(numbers.Count, cells.Count))
            return OfText(cells, named);
        if (AreTimesWithoutColon(cells, numbers, column, named))
            return TimeRole.Hour;
        return OfNumbers(numbers, column, named);
    }

    /// <summary>The role of a column that the user says is the time, whatever its heading.</summary>
    public static TimeRole OfNamed(Column column, IReadOnlyList<Row> sample)
    {
        var role = Of(column, sample);
        if (role is TimeRole.None or TimeRole.Label)
            role = Of(column.Headed("time"), sample);

        // Read as stamps, cells that are none are refused.
        return role is TimeRole.None or TimeRole.Label ? TimeRole.DateAndTime : role;
    }

    /// <summary>
    /// The roles without those of columns that would be read in place of the ones that the user names.
    /// </summary>
    public static Dictionary<Column, TimeRole> Preferring(List<Column> named, Dictionary<Column, TimeRole> roles)
    {
        var rivals = named.SelectMany(column => RivalsOf(roles[column])).ToList();
        return roles.Where(pair => named.Contains(pair.Key) || !rivals.Contains(pair.Value)).ToDictionary();
    }

    private static TimeRole[] RivalsOf(TimeRole role) =>
        role switch
        {
            TimeRole.Year or TimeRole.Month or TimeRole.Day => [role, TimeRole.DateAndTime, TimeRole.Date],
            TimeRole.Hour or TimeRole.Minute => [role, TimeRole.DateAndTime, TimeRole.TimeOfDay],
            TimeRole.Period => [role, TimeRole.DateAndTime, TimeRole.TimeOfDay, TimeRole.Hour],
            TimeRole.Index => Enum.GetValues<TimeRole>(),
            _ => [role, TimeRole.DateAndTime],
        };

    /// <summary>
    /// An empty column of dates is still read, and so refused, unless another column gives the stamps.
    /// </summary>
    private static TimeRole OfEmptyColumn(TimeRole named) =>
        named switch
        {
            TimeRole.None => TimeRole.None,
            TimeRole.DateAndTime => TimeRole.Date,
            _ => TimeRole.Label,
        };

    /// <summary>
    /// A number such as 45292 counts as a date only under a heading that says so, or if it ticks steadily.
    /// </summary>
    private static List<Stamp> StampsIn(List<string> cells, Column column, TimeRole named)
    {
        bool hasDateWord = column.Words.Any(word => word is "date" or "timestamp" or "datetime");
        bool isHeadedAsDate = hasDateWord || named is TimeRole.DateAndTime or TimeRole.Day;
        bool takesNumbers = isHeadedAsDate || (!column.IsPowerOrEnergy && NumericStamp.AreSteady(cells));
        bool isUnix = takesNumbers && NumericStamp.AreUnixSeconds(cells);
        var stamps = new List<Stamp>();
        foreach (string cell in cells)
        {
            if (StampText.TryParse(cell, out var stamp))
                stamps.Add(stamp);
            else if (takesNumbers && NumericStamp.TryParse(cell, out stamp, isUnix))
                stamps.Add(stamp);
        }
        return stamps;
    }

    /// <summary>Dates that all have the same time, as exports with "00:00:00" do, are only dates.</summary>
    private static TimeRole OfStamps(List<Stamp> stamps)
    {
        var dated = stamps.FindAll(stamp => stamp.HasDate);
        if (dated.Count == 0)
            return TimeRole.TimeOfDay;
        bool timeVaries = dated.Exists(stamp => stamp.Tick != dated[0].Tick);
        return timeVaries ? TimeRole.DateAndTime : TimeRole.Date;
    }

    /// <summary>Stamps in a form that we cannot read must be refused, not passed over with their gaps.</summary>
    private static TimeRole OfText(List<string> cells, TimeRole named)
    {
        bool haveDigits = Cadence.IsMost(cells.Count(cell => cell.Any(char.IsAsciiDigit)), cells.Count);
        return named switch
        {
            TimeRole.None or TimeRole.Index => TimeRole.None,
            TimeRole.DateAndTime or TimeRole.Hour or TimeRole.Period when haveDigits => TimeRole.DateAndTime,
            _ => TimeRole.Label,
        };
    }

    /// <summary>0, 30, 100, 130 under a heading of time, or 0000, 0030, 0100 under any that is not of power.</summary>
    private static bool AreTimesWithoutColon(List<string> cells, List<double> numbers, Column column, TimeRole named)
    {
        bool isPadded = Cadence.IsPadded(cells);
        bool mayBeTime = named is TimeRole.DateAndTime or TimeRole.Hour || (isPadded && !column.IsPowerOrEnergy);
        return mayBeTime && Cadence.IsHhmm(numbers, isPadded);
    }

    private static TimeRole OfNumbers(List<double> numbers, Column column, TimeRole named)
    {
        if (named == TimeRole.DateAndTime)
            return OfNumbersHeadedTime(numbers);
        if (named == TimeRole.Label)
            return AreWhole(numbers, 0, HighestLabel) ? TimeRole.Label : TimeRole.None;
        bool isDoubtful = TimeHeadings.PlainKey(column).Length <= LongestDoubtfulHeading;
        if (isDoubtful && !BehaveLike(named, numbers))
            return TimeRole.None;
        return named;
    }

    private static TimeRole OfNumbersHeadedTime(List<double> numbers)
    {
        // A spreadsheet keeps a time of day as a fraction of the day.
        if (numbers.Max() <= 1 || !numbers.TrueForAll(double.IsInteger))
            return TimeRole.TimeOfDay;

        // 0, 900, 1800 is time in a unit that the file does not give.
        if (Cadence.SteadyMove(numbers) > 1)
            return TimeRole.Label;
        return TimeRole.Period;
    }

    private static bool BehaveLike(TimeRole role, List<double> numbers)
    {
        var moves = Cadence.MovesOf(numbers).ConvertAll(Math.Abs);
        bool HalfAre(double size) => 2 * moves.Count(move => move == size) >= moves.Count;
        bool MostAre(double size) => Cadence.IsMost(moves.Count(move => move == size), moves.Count);

        return role switch
        {
            TimeRole.Year => numbers.TrueForAll(double.IsInteger) && moves.TrueForAll(move => move <= 1),
            TimeRole.Month => AreWhole(numbers, 1, 12),
            TimeRole.Day => AreWhole(numbers, 0, 366),
            TimeRole.Minute => AreMinutesOfHour(numbers),
            TimeRole.Hour when moves.Contains(1) && AreWhole(numbers, 0, MostHoursInDay) => true,
            TimeRole.Hour when moves is [0.25 or 0.5, ..] => MostAre(moves[0]),
            _ => HalfAre(1),
        };
    }

    /// <summary>"Min" may also head a minimum, which would not be all fives and come down to a quarter-hour.</summary>
    private static bool AreMinutesOfHour(List<double> numbers) =>
        AreWhole(numbers, 0, 60) && numbers.TrueForAll(number => number % 5 == 0) && numbers.Min() <= 15;

    private static bool AreWhole(List<double> numbers, int least, int most) =>
        numbers.TrueForAll(number => double.IsInteger(number) && number >= least && number <= most);
}
