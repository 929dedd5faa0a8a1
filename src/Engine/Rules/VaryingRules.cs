namespace GenBatch.Engine.Rules;

/// <summary>The rules for a quantity that changes from step to step, on its own.</summary>
internal static class VaryingRules
{
    private const double MostFactor = 1e6;

    private static readonly string[] Months =
    [
        "January",
        "February",
        "March",
        "April",
        "May",
        "June",
        "July",
        "August",
        "September",
        "October",
        "November",
        "December",
    ];

    /// <summary>Checks each of an asset's quantities by the range of its key.</summary>
    public static void Check((string Key, Varying? Value)[] keys, Checker check)
    {
        foreach (var (key, quantity) in keys)
        {
            if (quantity is not null && HasOneSoundForm(key, quantity, check))
                CheckRange(key, quantity, check);
        }
    }

    public static bool HasOneSoundForm(string key, Varying quantity, Checker check)
    {
        string? fault = FaultInForm(quantity);
        if (fault is not null)
            check.Fail(key, $"{key} {fault}");
        return fault is null;
    }

    private static string? FaultInForm(Varying quantity)
    {
        object?[] forms = [quantity.Constant, quantity.Series, quantity.ByMonth, quantity.ByHour, quantity.Of];
        if (quantity.Points is not null && quantity.Of is null && quantity.Series is null)
            return "has points, but does not say what they are a curve of. Name a weather series under of.";
        if (forms.Count(form => form is not null) != 1)
            return "needs just one of a number, a series, by_month, by_hour and a curve.";
        if (quantity.ByMonth is { Count: not 12 and var months })
            return $"has {months} numbers under by_month; it needs 12, from January.";
        if (quantity.ByHour is { Count: not 24 and var hours })
            return $"has {hours} numbers under by_hour; it needs 24, from midnight.";
        if (!(quantity.Scale >= 0 && quantity.Scale <= 1e9))
            return $"has a scale of {quantity.Scale}; it must be from 0 to 1,000,000,000.";
        if (quantity.Series is { } series && SeriesRules.Check(series) is [var fault, ..])
            return $"is unsound. {fault.Message}";
        return quantity.Of is null && quantity.Points is null ? null : FaultInCurve(quantity.Points ?? []);
    }

    private static string? FaultInCurve(IReadOnlyList<CurvePoint> points)
    {
        if (points.Count == 0)
            return "needs the points of its curve, as in points: [[-20, 5], [0, 1]].";
        if (points.Any(point => !double.IsFinite(point.X) || !double.IsFinite(point.Y)))
            return "has a point that is not a pair of finite numbers.";
        for (int i = 1; i < points.Count; i++)
        {
            if (points[i].X <= points[i - 1].X)
            {
                return $"has its points out of order: point {i + 1} is at {points[i].X}, after one at "
                    + $"{points[i - 1].X}. List them by rising x, each x once.";
            }
        }
        return null;
    }

    private static (double Least, double Most) RangeOf(string key) =>
        key switch
        {
            "for" or "efficiency" or "self_discharge_per_h" => (0, 1),
            "discharge_efficiency" or "borrow_efficiency" or "payback_efficiency" => (1e-6, 1),
            "interest_per_h" => (-1, MostFactor),
            "payback_within_h" => (0, 1e6),
            "mttf_h" or "mttr_h" => (1e-6, 1e12),
            "rating" => (0, 100),
            "outage_factor" => (0, MostFactor),
            "energy_mwh" => (0, 1e4 * Limits.Mw),
            "energy_mwh_per_week" => (0, 168 * Limits.Mw),
            _ => (0, Limits.Mw),
        };

    private static void CheckRange(string key, Varying quantity, Checker check)
    {
        var (least, most) = RangeOf(key);
        if (quantity.Lowest() >= least && quantity.Highest() <= most)
        {
            if (key == "rating" && quantity.Highest() > 2)
                check.Warn(key, $"rating reaches {quantity.Highest()}. It multiplies the capacity, so 1 is all of it.");
            return;
        }
        var (value, place) = FirstWhere(quantity, value => !(value >= least && value <= most));
        string allowed = $"from {least:#,0.#########} to {most:#,0.#########}.";
        if (most == 1)
            allowed = value is > 1 and <= 100 ? $"a fraction {allowed} Write {value}% as {value / 100:G12}." : allowed;
        check.Fail(key, $"{key} is {value}{place}; it must be {allowed}");
    }

    /// <returns>The first value that passes the test, and words for where it is.</returns>
    private static (double Value, string Place) FirstWhere(Varying quantity, Func<double, bool> test)
    {
        if (quantity.Points is { } points)
            return Find([.. points.Select(point => point.Y)], i => $" at point {i + 1} of its curve");
        if (quantity.ByMonth is { } byMonth)
            return Find([.. byMonth], month => $" in {Months[month]}");
        if (quantity.ByHour is { } byHour)
            return Find([.. byHour], hour => $" in the hour from {hour:00}:00");
        foreach (var year in quantity.Series?.Years ?? [])
        {
            string ofYear = quantity.Series?.Years.Count > 1 ? $" of weather year {year.Name}" : "";
            var found = Find(year.Mw.Span, step => $" in step {step + 1:N0}{ofYear}");
            if (found.Place.Length > 0)
                return found;
        }
        return (quantity.Highest(), "");

        (double Value, string Place) Find(ReadOnlySpan<double> values, Func<int, string> placeOf)
        {
            for (int i = 0; i < values.Length; i++)
            {
                if (test(values[i] * quantity.Scale))
                    return (values[i] * quantity.Scale, placeOf(i));
            }
            return (0, "");
        }
    }
}
