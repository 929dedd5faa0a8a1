using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Time;

/// <summary>The headings under which operators and markets keep time. Add a new one here, as its key.</summary>
internal static class TimeHeadings
{
    private static readonly (TimeRole Role, WordList Keys)[] Known =
    [
        Headings(
            TimeRole.DateAndTime,
            """
            date datum fecha settlementdate deliverydate tradingdate operatingdate oprdt operday
            time zeit datetime timestamp dateandtime epoch unixtime utc hhmm timehhmm
            """
        ),
        Headings(TimeRole.Year, "year yr yyyy weatheryear climateyear jahr année año"),
        Headings(TimeRole.Month, "month mon mo mm monat mois mes"),
        Headings(TimeRole.Day, "day dd dy dayofmonth dayofyear doy tag jour día"),
        Headings(
            TimeRole.Hour,
            """
            hour hours hr h hh he hb hourending hourbeginning hourend hourstarting hrend hourofday hourofyear hoy
            oprhr deliveryhour timeh timehours stunde heure hora ora
            """
        ),
        Headings(TimeRole.Minute, "minute minutes min timemin"),
        Headings(
            TimeRole.Period,
            """
            period settlementperiod tradingperiod periodid sp tp interval tradinginterval deliveryinterval
            halfhour halfhours halfhourperiod quarterhour quarterhours qh viertelstunde
            """
        ),
        Headings(TimeRole.Index, "index idx row step timestep t n no id unnamed0"),
        Headings(
            TimeRole.Label,
            """
            week weekofyear weekday dayofweek dow daytype weekend holiday quarter season
            dst dstflag isdst timezone offset repeatedhourflag
            """
        ),
    ];

    private static readonly WordList Qualifiers = new(
        "utc gmt bst cet cest est cst mst pst ept cpt local number no the"
    );

    private static readonly WordList LocalWords = new(
        "local localtime lokal locale ortszeit bst cet cest eet eest est edt ept cst cpt mst pst ppt aest dk"
    );

    /// <summary>What the heading alone suggests. <see cref="TimeRoles"/> weighs it against the cells.</summary>
    public static TimeRole RoleOf(Column column)
    {
        string key = PlainKey(column);
        foreach (var (role, keys) in Known)
        {
            if (keys.Contains(key))
                return role;
        }
        return TimeRole.None;
    }

    public static bool IsTimeHeading(string heading) => RoleOf(new Column(0, heading)) != TimeRole.None;

    /// <summary>"GMT/BST" is British local time.</summary>
    public static bool IsUtc(Column column) =>
        column.Words.Any(word => word is "utc" or "gmt") && !column.Words.Contains("bst");

    /// <summary>Whether a heading says that its time is that of some place.</summary>
    public static bool IsLocal(Column column) => LocalWords.ContainsAny(column.Words);

    /// <summary>
    /// The key without words that only name a clock or a range: "Hour (EST)" and "Hour (1-24)" are "hour".
    /// </summary>
    public static string PlainKey(Column column)
    {
        if (column.Words.Count == 1)
            return column.Key;
        bool endsInRange = column.Words is [.., "0" or "1", var last] && last.All(char.IsAsciiDigit);
        var words = endsInRange ? column.Words.SkipLast(2) : column.Words;
        return string.Concat(words.Where(word => !Qualifiers.Contains(word)));
    }

    /// <summary>The step that a heading such as "Half hour" or "Interval (15 min)" names.</summary>
    public static int? MinutesNamedBy(Column column)
    {
        bool Has(string text) => column.Key.Contains(text, StringComparison.Ordinal);

        if (Has("halfhour") || Has("halfhr") || Has("demiheure"))
            return 30;
        if (Has("quarterhour") || Has("viertelstunde") || Has("quartdheure") || column.Key is "qh" or "kwartier")
            return 15;
        string wordBefore = "";
        foreach (string word in column.Words)
        {
            if (MinutesIn(wordBefore, word) is { } minutes)
                return minutes;
            wordBefore = word;
        }
        return null;
    }

    /// <summary>The usual step in "15min", or in "15" followed by "min".</summary>
    private static int? MinutesIn(string wordBefore, string word)
    {
        var unit = word.AsSpan().TrimStart("0123456789");
        if (unit is not ("min" or "mins" or "minute" or "minutes"))
            return null;
        string number = unit.Length < word.Length ? word[..^unit.Length] : wordBefore;
        if (int.TryParse(number, out int minutes) && minutes is 5 or 10 or 15 or 30)
            return minutes;
        return null;
    }

    private static (TimeRole, WordList) Headings(TimeRole role, string keys) => (role, new WordList(keys));
}
