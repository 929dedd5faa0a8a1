using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Steps;

/// <summary>Sorts a table's columns into time, values and the rest, and picks the values that the study asks for.</summary>
internal sealed class SeriesColumns
{
    private readonly Table table;
    private readonly Findings findings;

    public SeriesColumns(Table table, SeriesRequest request, Findings findings)
    {
        (this.table, this.findings) = (table, findings);
        var named = request.Columns?.Select(table.Find).OfType<Column>().ToList();
        findings.StopIfFailed();

        var free = table.Columns.Except(table.Filtered).ToList();
        var roles = table
            .Columns.Select(column => (column, Role: TimeRoles.Of(column, table.Sample)))
            .Where(each => each.Role != TimeRole.None)
            .ToDictionary();
        var hours = named is null ? HourColumns.Find(free) : null;
        var numeric = free.FindAll(column => !roles.ContainsKey(column) && HoldsValues(column));
        TakeRowNumbers(numeric, named ?? hours?.Columns ?? [], roles);

        Time = new TimeColumns(roles, table.Sample, findings);
        Times = roles.Keys.Select(column => column.Index).ToHashSet();
        bool hasDays = Time.HasDates || Time.HasDayNumbers,
            hasHours = Time.Ticks != Ticks.None && !Time.IsRowNumber;
        if (hours is not null && !hasHours && (request.Use == ColumnUse.Only || !hours.AreBareNumbers || hasDays))
        {
            (Hours, Values) = (hours, hours.Columns);
            if (numeric.Except(Values).Select(column => column.Name).ToList() is [_, ..] others)
            {
                findings.Warn(
                    table.HeaderLine,
                    null,
                    $"the table is read as one row a day, without {Findings.List(others)}"
                );
            }

            return;
        }

        Values = named is null ? Choose(numeric, request.Use) : Check(named, roles);
        Unread =
        [
            .. free.Except(Values).Where(column => roles.GetValueOrDefault(column) is TimeRole.None or TimeRole.Label),
        ];
        LastNumeric = numeric.Concat(Values).Max(column => column.Index);
        if (named is null)
            Dormant = [.. free.Except(roles.Keys).Except(numeric)];
        if (request.Use != ColumnUse.Only)
            WarnOfColumnsWithoutNumbers();
        if (
            Time.Ticks == Ticks.None
            && !hasDays
            && request.StepMinutes is null
            && roles.Keys.FirstOrDefault() is { } coarse
        )
        {
            findings.Warn(
                table.HeaderLine,
                coarse.Name,
                "no column shows the step, so each row is an hour; set `step_minutes` if it is not"
            );
        }
    }

    public TimeColumns Time { get; }

    /// <summary>Set if the table has one row a day.</summary>
    public HourColumns? Hours { get; }

    public IReadOnlyList<Column> Values { get; }

    public IReadOnlySet<int> Times { get; }

    /// <summary>Columns that give neither the values nor the stamps.</summary>
    public IReadOnlyList<Column> Unread { get; } = [];

    /// <summary>A row that stops before this column has lost a cell, and nothing says which.</summary>
    public int LastNumeric { get; }

    /// <summary>Columns passed over because their first rows hold no number. A number further down would overturn that.</summary>
    public IReadOnlyList<Column> Dormant { get; } = [];

    /// <summary>A column of values that are all broken still counts, or a sound column beside it would be read in its place.</summary>
    private bool HoldsValues(Column column)
    {
        int at = column.Index;
        bool saysPower =
            column.Unit is { Dimension: Dimension.Power or Dimension.Energy } || column.Key is "load" or "demand";
        return table.Sample.Any(row => Numeral.IsNumber(row[at]) || Placeholders.IsSpreadsheetError(row[at]))
            || (
                saysPower
                && table.Sample.All(row => Placeholders.IsMissing(row[at]) || row[at].ContainsAnyInRange('0', '9'))
            );
    }

    private void TakeRowNumbers(List<Column> numeric, IReadOnlyList<Column> named, Dictionary<Column, TimeRole> roles)
    {
        foreach (
            var column in numeric.Except(named).Where(column => TimeRoles.CountsRows(column, table.Sample)).ToList()
        )
        {
            if (numeric.Count == 1)
                return;
            numeric.Remove(column);
            roles[column] = TimeRole.Index;
            if (column.Heading.Length > 0 && named.Count == 0)
            {
                findings.Warn(
                    table.HeaderLine,
                    column.Name,
                    "the column counts the rows, so it is not taken for values; name it if it is"
                );
            }
        }
    }

    private List<Column> Check(List<Column> named, Dictionary<Column, TimeRole> roles)
    {
        if (named.Count == 0)
            throw findings.Fatal(table.Source.NamedAt, "the list of columns is empty");
        foreach (var column in named.Where(roles.ContainsKey))
            findings.Error(table.HeaderLine, column.Name, "this is a time column, so it cannot give the values");
        foreach (var (column, _) in named.CountBy(column => column).Where(each => each.Value > 1))
            findings.Error(table.Source.NamedAt, $"the column \"{column.Name}\" is listed more than once");
        findings.StopIfFailed();
        return named;
    }

    private List<Column> Choose(List<Column> numeric, ColumnUse use)
    {
        if (numeric.Count == 0)
        {
            string headings = Findings.List(table.Columns.Select(column => column.Name));
            throw findings.Fatal(
                table.Sample[0].Line,
                null,
                $"there is no column of values, only times, text or nothing under {headings}"
            );
        }
        if (
            numeric.Count == 2
            && table is { HeaderLine: 0, Delimiter: ',', Columns.Count: 2 }
            && use != ColumnUse.Years
            && table.Sample.All(row => Numeral.IsNumber($"{row[0]},{row[1]}"))
        )
        {
            var first = table.Sample[0];
            throw findings.Fatal(
                first.Line,
                null,
                $"\"{first[0]},{first[1]}\" could be one number or two; add a header, or set `decimal`"
            );
        }
        if (use == ColumnUse.Only && numeric.Count > 1)
        {
            string names = Findings.List(numeric.Select(column => column.Name));
            throw findings.Fatal(
                table.HeaderLine,
                null,
                $"there are {numeric.Count} value columns: {names}; "
                    + "choose one with `column`, add them up with `columns`, or make each a weather year with `years`"
            );
        }
        return use == ColumnUse.Only ? numeric : DerivedColumns.Without(numeric, use, table, findings);
    }

    private void WarnOfColumnsWithoutNumbers()
    {
        foreach (var column in Dormant.Where(column => column.Heading.Length > 0))
            findings.WarnOfRow(table.HeaderLine, column.Name, "the column holds no numbers, so `all` leaves it out");
    }
}
