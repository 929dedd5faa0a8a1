using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.SeriesLayout;

/// <summary>Sorts a table's columns into time, values and the rest, and picks the values that are asked for.</summary>
internal sealed class SeriesColumnChoice(Table table, GroupColumns groups, SeriesRequest request, Findings findings)
{
    /// <summary>The role of each column that is about time.</summary>
    private readonly Dictionary<Column, TimeRole> roles = [];

    /// <summary>The columns that do not pick or divide the rows.</summary>
    private readonly List<Column> free = [.. table.Columns.Except(table.Filtered).Except(groups.All)];

    public SeriesColumns Choose()
    {
        var named = request.Columns?.Select(table.Find).OfType<Column>().ToList();
        var timeNamed = request.Time.Columns.Select(table.Find).OfType<Column>().ToList();
        findings.StopIfFailed();

        FindTimeRoles(timeNamed);
        var hours = named is null ? HourColumns.Find(free) : null;
        var numeric = free.FindAll(column => !roles.ContainsKey(column) && HoldsValues(column));
        SetRowNumbersAside(numeric, claimed: named ?? hours?.Columns ?? []);
        var time = new TimeColumnChoice(TimeRoles.Preferring(timeNamed, roles), table.Sample).Choose();

        bool isDaily = hours is not null && HasOneRowADay(hours, time);
        var columns = isDaily ? ForOneRowADay(time, hours!, numeric) : ForOneRowAStep(time, named, numeric);
        var otherStamps = roles.Keys.Where(column => roles[column] == TimeRole.DateAndTime && column != time.Date);
        return columns with
        {
            Values = GivenUnit.Apply(columns.Values, request, findings),
            Groups = groups,
            LocalClock = time.Clock is null ? LocalClock.Find(time.Date, otherStamps, table.Sample[0]) : null,
        };
    }

    private static string NamesOf(IEnumerable<Column> columns) => Findings.List(columns.Select(column => column.Name));

    private void FindTimeRoles(List<Column> timeNamed)
    {
        foreach (var column in table.Columns.Except(groups.All))
        {
            var role = timeNamed.Contains(column)
                ? TimeRoles.OfNamed(column, table.Sample)
                : TimeRoles.Of(column, table.Sample);
            if (role != TimeRole.None)
                roles[column] = role;
        }
    }

    /// <summary>
    /// A column of broken values still counts, or a sound column beside it would be read in its place.
    /// </summary>
    private bool HoldsValues(Column column)
    {
        int at = column.Index;
        if (table.Sample.Any(row => Numeral.IsNumber(row[at]) || Placeholders.IsSpreadsheetError(row[at])))
            return true;
        bool isHeadedAsValues = column.IsPowerOrEnergy || column.Key is "load" or "demand";
        return isHeadedAsValues
            && table.Sample.All(row => Placeholders.IsMissing(row[at]) || row[at].ContainsAnyInRange('0', '9'));
    }

    /// <summary>Takes columns that count the rows for time, except the last numeric column and those claimed.</summary>
    /// <param name="claimed">The columns that the user names, or that are the hours of a day.</param>
    private void SetRowNumbersAside(List<Column> numeric, IReadOnlyList<Column> claimed)
    {
        var counters = numeric.Except(claimed).Where(column => RowNumbers.AreIn(column, table.Sample)).ToList();
        foreach (var column in counters)
        {
            if (numeric.Count == 1)
                return;
            numeric.Remove(column);
            roles[column] = TimeRole.Index;
            if (column.HasHeading && claimed.Count == 0)
                Warn(column, "the column counts the rows, so it is not taken for values; name it if it is");
        }
    }

    /// <summary>
    /// Beside a column of hours, or under <c>all</c> with no days, 1 to 24 head areas or weather years.
    /// </summary>
    private bool HasOneRowADay(HourColumns hours, TimeColumns time)
    {
        bool rowsHaveHours = time.Ticks != Ticks.None && !time.IsRowNumber;
        if (rowsHaveHours)
            return false;
        return request.Use == ColumnUse.Only || !hours.AreBareNumbers || time.HasDays;
    }

    private SeriesColumns ForOneRowADay(TimeColumns time, HourColumns hours, List<Column> numeric)
    {
        var others = numeric.Except(hours.Columns).Select(column => column.Name).ToList();
        if (others.Count > 0)
            findings.Warn(table.HeaderLine, $"the table is read as one row a day, without {Findings.List(others)}");
        return new SeriesColumns(time, TimeIndices(), hours.Columns) { Hours = hours };
    }

    private SeriesColumns ForOneRowAStep(TimeColumns time, List<Column>? named, List<Column> numeric)
    {
        List<Column> withoutNumbers = [];
        if (named is null)
            withoutNumbers = [.. free.Except(roles.Keys).Except(numeric)];
        else
            CheckNamed(named);
        var values = named ?? ChooseAmong(numeric);

        if (request.Use != ColumnUse.Only)
            WarnOfLeftOut(withoutNumbers);
        WarnIfTimeIsCoarse(time);
        var unread = free.Except(values).Where(column => !CanOrderRows(column));
        return new SeriesColumns(time, TimeIndices(), values)
        {
            Unread = [.. unread],
            WithoutNumbers = withoutNumbers,
            LastNumericIndex = numeric.Concat(values).Max(column => column.Index),
        };
    }

    private HashSet<int> TimeIndices() => [.. roles.Keys.Select(column => column.Index)];

    private bool CanOrderRows(Column column) => roles.TryGetValue(column, out var role) && role != TimeRole.Label;

    private void CheckNamed(List<Column> named)
    {
        if (named.Count == 0)
            throw findings.Fatal(table.Source.NamedAt, "the list of columns is empty");
        foreach (var column in named.Where(roles.ContainsKey))
            findings.Error(table.HeaderLine, column.Name, "this is a time column, so it cannot give the values");
        foreach (var column in named.Intersect(groups.All))
            findings.Error(table.HeaderLine, column.Name, "this column divides the rows, so it cannot give the values");
        foreach (var (column, times) in named.CountBy(column => column))
        {
            if (times > 1)
                findings.Error(table.Source.NamedAt, $"the column \"{column.Name}\" is listed more than once");
        }
        findings.StopIfFailed();
    }

    /// <summary>The value columns, when the user names none.</summary>
    private List<Column> ChooseAmong(List<Column> numeric)
    {
        var first = table.Sample[0];
        if (numeric.Count == 0)
        {
            string message =
                $"there is no column of values, only times, text or nothing under {NamesOf(table.Columns)}";
            throw findings.Fatal(first.Line, message);
        }
        if (numeric.Count == 2 && request.Use != ColumnUse.Years && MayBeSplitAtDecimalComma())
        {
            string message = $"\"{first[0]},{first[1]}\" could be one number or two; add a header, or set `decimal`";
            throw findings.Fatal(first.Line, message);
        }
        if (request.Use != ColumnUse.Only)
            return new DerivedColumns(table, request.Use, request.Measure, findings).RemoveFrom(numeric);
        if (numeric.Count > 1)
        {
            string message = $"there are {numeric.Count} value columns: {NamesOf(numeric)}";
            throw findings.Fatal(table.HeaderLine, null, message, LikelyColumns.Offer(numeric, table, request.IsLoad));
        }
        return numeric;
    }

    /// <summary>With no header, "40,5" may be one value or two.</summary>
    private bool MayBeSplitAtDecimalComma() =>
        table is { HasHeader: false, Delimiter: ',', Columns.Count: 2 }
        && table.Sample.All(row => Numeral.IsNumber($"{row[0]},{row[1]}"));

    private void WarnOfLeftOut(List<Column> withoutNumbers)
    {
        foreach (var column in withoutNumbers.Where(column => column.HasHeading))
            findings.WarnOfRow(table.HeaderLine, column.Name, "the column holds no numbers, so `all` leaves it out");
    }

    /// <summary>A table with only a month or a week beside its values may have a row for each of those.</summary>
    private void WarnIfTimeIsCoarse(TimeColumns time)
    {
        bool isStepKnown = time.Ticks != Ticks.None || time.HasDays || request.StepMinutes is not null;
        if (isStepKnown || roles.Count == 0)
            return;
        Warn(roles.Keys.First(), "no column shows the step, so each row is an hour; set `step_minutes` if it is not");
    }

    private void Warn(Column column, string message) => findings.Warn(table.HeaderLine, column.Name, message);
}
