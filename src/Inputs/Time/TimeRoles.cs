using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Time;

internal enum TimeRole
{
    None,
    DateAndTime,
    Date,
    TimeOfDay,
    Year,
    Month,
    Day,
    Hour,
    Minute,
    Period,

    /// <summary>A row number.</summary>
    Index,

    /// <summary>About time, and so never a value, but of no use in ordering: a weekday, a season, a daylight-saving flag.</summary>
    Label,
}

/// <summary>Judges what a column says about time, from its heading and its first cells.</summary>
internal static class TimeRoles
{
    private static readonly string[] Qualifiers =
    [
        "utc",
        "gmt",
        "bst",
        "cet",
        "cest",
        "est",
        "cst",
        "mst",
        "pst",
        "ept",
        "cpt",
        "local",
        "number",
        "no",
        "the",
    ];

    public static TimeRole OfHeading(Column column) =>
        Plain(column) switch
        {
            "date"
            or "datum"
            or "fecha"
            or "settlementdate"
            or "deliverydate"
            or "tradingdate"
            or "operatingdate"
            or "oprdt"
            or "operday"
            or "time"
            or "zeit"
            or "datetime"
            or "timestamp"
            or "dateandtime"
            or "epoch"
            or "unixtime"
            or "utc"
            or "hhmm"
            or "timehhmm" => TimeRole.DateAndTime,
            "year" or "yr" or "yyyy" or "weatheryear" or "climateyear" or "jahr" or "année" or "año" => TimeRole.Year,
            "month" or "mon" or "mo" or "mm" or "monat" or "mois" or "mes" => TimeRole.Month,
            "day" or "dd" or "dy" or "dayofmonth" or "dayofyear" or "doy" or "tag" or "jour" or "día" => TimeRole.Day,
            "hour"
            or "hours"
            or "hr"
            or "h"
            or "hh"
            or "he"
            or "hb"
            or "hourending"
            or "hourbeginning"
            or "hourend"
            or "hourstarting"
            or "hrend"
            or "hourofday"
            or "hourofyear"
            or "hoy"
            or "oprhr"
            or "deliveryhour"
            or "timeh"
            or "timehours"
            or "stunde"
            or "heure"
            or "hora"
            or "ora" => TimeRole.Hour,
            "minute" or "minutes" or "min" or "timemin" => TimeRole.Minute,
            "period"
            or "settlementperiod"
            or "tradingperiod"
            or "periodid"
            or "interval"
            or "tradinginterval"
            or "deliveryinterval"
            or "halfhour"
            or "halfhours"
            or "halfhourperiod"
            or "quarterhour"
            or "quarterhours"
            or "qh"
            or "viertelstunde"
            or "sp"
            or "tp" => TimeRole.Period,
            "index" or "idx" or "row" or "step" or "timestep" or "t" or "n" or "no" or "id" or "unnamed0" =>
                TimeRole.Index,
            "week"
            or "weekofyear"
            or "weekday"
            or "dayofweek"
            or "dow"
            or "daytype"
            or "weekend"
            or "holiday"
            or "quarter"
            or "season"
            or "dst"
            or "dstflag"
            or "isdst"
            or "timezone"
            or "offset"
            or "repeatedhourflag" => TimeRole.Label,
            _ => TimeRole.None,
        };

    public static bool IsUtc(Column column) =>
        column.Words.Any(word => word is "utc" or "gmt") && !column.Words.Contains("bst");

    public static TimeRole Of(Column column, IReadOnlyList<Row> sample)
    {
        var cells = sample.Select(row => row[column.Index].ToString()).Where(cell => cell.Length > 0).ToList();
        var named = OfHeading(column);
        if (cells.Count == 0)
        {
            return named == TimeRole.DateAndTime ? TimeRole.Date
                : named == TimeRole.None ? TimeRole.None
                : TimeRole.Label;
        }

        bool saysPower = column.Unit is { Dimension: Dimension.Power or Dimension.Energy };
        bool isDateHeading =
            named is TimeRole.DateAndTime or TimeRole.Day
            || column.Words.Any(word => word is "date" or "timestamp" or "datetime");
        bool takesNumbers = isDateHeading || (!saysPower && NumericStamp.AreSteady(cells));
        bool isUnix = takesNumbers && NumericStamp.AreUnixSeconds(cells);
        var stamps = new List<Stamp>();
        foreach (string cell in cells)
        {
            if (
                StampText.TryParse(cell, out var stamp)
                || (takesNumbers && NumericStamp.TryParse(cell, out stamp, isUnix))
            )
                stamps.Add(stamp);
        }
        if (2 * stamps.Count > cells.Count)
        {
            return !stamps.Exists(stamp => stamp.HasDate) ? TimeRole.TimeOfDay
                : stamps.Where(stamp => stamp.HasDate).DistinctBy(stamp => stamp.Tick).Count() > 1
                    ? TimeRole.DateAndTime
                : TimeRole.Date;
        }

        var numbers = cells.Select(cell => TimeNumber.Parse(cell, named)).OfType<double>().ToList();
        if (2 * numbers.Count <= cells.Count)
        {
            // Stamps in a form that we cannot read must be refused, not passed over with their gaps.
            bool hasDigits = 2 * cells.Count(cell => cell.Any(char.IsAsciiDigit)) > cells.Count;
            return named is TimeRole.None or TimeRole.Index ? TimeRole.None
                : hasDigits && named is TimeRole.DateAndTime or TimeRole.Hour or TimeRole.Period ? TimeRole.DateAndTime
                : TimeRole.Label;
        }
        bool isPadded = Cadence.IsPadded(cells);
        if (
            (named is TimeRole.DateAndTime or TimeRole.Hour || (isPadded && !saysPower))
            && Cadence.IsHhmm(numbers, isPadded)
        )
        {
            return TimeRole.Hour;
        }

        if (named == TimeRole.DateAndTime)
        {
            // 0, 900, 1800 is time in a unit that the file does not give.
            return numbers.Max() <= 1 || !numbers.TrueForAll(double.IsInteger) ? TimeRole.TimeOfDay
                : Cadence.SteadyMove(numbers) > 1 ? TimeRole.Label
                : TimeRole.Period;
        }

        if (named == TimeRole.Label)
            return numbers.TrueForAll(number => double.IsInteger(number) && number <= 53) ? named : TimeRole.None;

        // HR, NO, SP and MO are also places, so a short heading needs cells that behave like time.
        return Plain(column).Length <= 3 && !Behaves(numbers, named) ? TimeRole.None : named;
    }

    /// <summary>Whether a column with no telling heading numbers the rows, from 0 or 1 (or down to it).</summary>
    public static bool CountsRows(Column column, IReadOnlyList<Row> sample)
    {
        var numbers = sample.Select(row => Numeral.RoughValue(row[column.Index]) ?? double.NaN).ToList();
        if (numbers.Count < 3 || column.Unit is { Dimension: Dimension.Power or Dimension.Energy })
            return false;
        int Moves(int by) => numbers.Zip(numbers.Skip(1)).Count(pair => pair.Second == pair.First + by);
        bool isLong = numbers.Count >= 24;
        return ((numbers[0] is 0 or 1 || isLong) && Moves(1) >= (isLong ? 0.9 : 0.6) * (numbers.Count - 1))
            || ((numbers[^1] is 0 or 1 || isLong) && Moves(-1) >= 0.9 * (numbers.Count - 1));
    }

    private static bool Behaves(List<double> numbers, TimeRole role)
    {
        var moves = numbers.Zip(numbers.Skip(1), (first, second) => Math.Abs(second - first)).ToList();
        return role switch
        {
            TimeRole.Year => numbers.TrueForAll(double.IsInteger) && moves.TrueForAll(move => move <= 1),
            TimeRole.Month => numbers.TrueForAll(number => double.IsInteger(number) && number is >= 1 and <= 12),
            TimeRole.Day => numbers.TrueForAll(number => double.IsInteger(number) && number is >= 0 and <= 366),
            TimeRole.Minute => numbers.Min() <= 15
                && numbers.TrueForAll(number => number % 5 == 0 && number is >= 0 and <= 60),
            TimeRole.Hour
                when moves.Contains(1) && numbers.TrueForAll(number => double.IsInteger(number) && number <= 25) =>
                true,
            TimeRole.Hour when moves.Count > 0 && moves[0] is 0.25 or 0.5 => 2 * moves.Count(move => move == moves[0])
                > moves.Count,
            _ => 2 * moves.Count(move => move == 1) >= moves.Count,
        };
    }

    /// <summary>The heading without words that only name a clock or a range: "Hour (EST)" and "Hour (1-24)" are "hour".</summary>
    private static string Plain(Column column)
    {
        var words =
            column.Words is [.., "0" or "1", var last] && last.All(char.IsAsciiDigit)
                ? column.Words.SkipLast(2)
                : column.Words;
        return column.Words.Count == 1 ? column.Key : string.Concat(words.Where(word => !Qualifiers.Contains(word)));
    }
}
