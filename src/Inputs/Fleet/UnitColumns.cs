using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Fleet;

/// <summary>The column that gives one key of every unit.</summary>
internal sealed record UnitColumn(UnitField Field, Column Column)
{
    /// <summary>The unit in the heading, if it is one that the key can be given in.</summary>
    public Measure? Written => Column.Unit?.Dimension == Field.Unit?.Dimension ? Column.Unit : null;
}

/// <summary>Finds a unit table's header, and which column gives which key.</summary>
internal static class UnitColumns
{
    /// <summary>The header is the row with the most headings that we know or the study names.</summary>
    public static Header FindHeader(List<Row> head, IEnumerable<string> named)
    {
        var keys = named.Select(name => new Column(0, name).Key).ToHashSet();
        int Known(Row row) =>
            Enumerable
                .Range(0, row.Width)
                .Where(at => !row[at].IsEmpty && !Numeral.IsNumber(row[at]))
                .Select(at => new Column(at, row[at].ToString()))
                .Count(column => keys.Contains(column.Key) || UnitField.All.Any(field => field.Rank(column) >= 0));

        var best = head.Take(100).MaxBy(row => (Known(row), row.Filled))!;
        var below = head.ElementAtOrDefault(head.IndexOf(best) + 1);
        var cells = Enumerable.Range(0, below?.Width ?? 0).Select(at => below![at].ToString()).ToList();
        bool isUnits =
            !cells.Any(cell => Numeral.IsNumber(cell))
            && cells
                .Index()
                .Any(cell =>
                    Column.UnitIn(cell.Item) is not null
                    && UnitField.Name.Rank(new Column(0, best[cell.Index].ToString())) < 0
                );
        return new Header(best, isUnits ? below : null, (isUnits ? below! : best).Line + 1);
    }

    public static void CheckKeys(IEnumerable<string> keys, Location namedAt, Findings findings)
    {
        var known = UnitField.All.Select(field => field.Key).ToList();
        foreach (string key in keys.Except(known))
        {
            findings.Error(
                namedAt,
                $"`columns` has the unknown key \"{key}\"; the nearest is \"{Spelling.Nearest(key, known)}\""
            );
        }

        findings.StopIfFailed();
    }

    public static List<UnitColumn> Match(Table table, IReadOnlyDictionary<string, string> mapped, Findings findings)
    {
        var matched = new List<UnitColumn>();
        foreach (var field in UnitField.All)
        {
            if (mapped.TryGetValue(field.Key, out string? heading) && table.Find(heading) is { } column)
                matched.Add(new UnitColumn(field, column));
        }
        var free = table.Columns.Except(matched.Select(each => each.Column)).ToList();
        foreach (var field in UnitField.All.Where(field => !mapped.ContainsKey(field.Key)))
        {
            var best = free.GroupBy(field.Rank).Where(group => group.Key >= 0).MinBy(group => group.Key)?.ToList();
            if (best is [var only])
            {
                matched.Add(new UnitColumn(field, only));
            }
            else if (best is not null)
            {
                findings.Error(
                    table.HeaderLine,
                    null,
                    $"{field.Key} could be any of {Findings.List(best.Select(column => column.Name))}; "
                        + $"choose one, as in columns: {{{field.Key}: \"{best[0].Name}\"}}"
                );
            }
        }
        foreach (var each in matched)
            CheckUnit(each, table.HeaderLine, findings);
        findings.StopIfFailed();

        WarnOfNearMisses(free.Except(matched.Select(each => each.Column)), matched, table, findings);
        if (!matched.Exists(each => each.Field == UnitField.Capacity))
        {
            throw findings.Fatal(
                table.HeaderLine,
                null,
                "no column gives capacity_mw; name it, as in columns: {capacity_mw: \"...\"}. "
                    + $"The headings are {Findings.List(table.Columns.Select(column => column.Name))}"
            );
        }
        return [.. UnitField.All.SelectMany(field => matched.Where(each => each.Field == field))];
    }

    private static void CheckUnit(UnitColumn each, int line, Findings findings)
    {
        var (field, column) = each;
        bool isUsualName =
            field.Names.Any(group => group.Contains(column.Key)) && Column.UnitIn(column.UnitBelow) is null;
        if (field.Unit is not null && column.Unit is { } unit && each.Written is null && !isUsualName)
        {
            findings.Error(line, column.Name, $"the column is in {unit.Symbol}, which cannot give {field.Key}");
        }
        else if (
            field.Unit is not null
            && column.UnitBelow.Any(char.IsLetter)
            && Column.UnitIn(column.UnitBelow) is null
        )
        {
            findings.Error(
                line,
                column.Name,
                $"{Findings.Quote(column.UnitBelow)}, under the heading, is not a known unit of {field.Key}"
            );
        }
        else if (
            field.Unit == Measure.MegawattHours
            && column.Words.Any(word => word is "year" or "yr" or "annual" or "month" or "day")
        )
        {
            findings.Error(
                line,
                column.Name,
                $"{field.Key} needs the energy of one week, and the heading names another period"
            );
        }
    }

    private static void WarnOfNearMisses(
        IEnumerable<Column> unread,
        List<UnitColumn> matched,
        Table table,
        Findings findings
    )
    {
        int line = table.HeaderLine;
        var absent = UnitField.All.Except(matched.Select(each => each.Field)).ToList();
        foreach (var column in unread)
        {
            var field =
                absent.Contains(UnitField.Count) && CountHeadings.IsDoubtful(column, table) ? UnitField.Count
                : column.Key.Length == 0 ? null
                : absent.Where(each => Resembles(column, each)).MinBy(each => Spelling.Distance(column.Stem, each.Key));
            if (column.Key is "statesmw" or "ratesperh" or "probabilities")
            {
                findings.Warn(
                    line,
                    column.Name,
                    "the column is not read: write a unit with several states in the study file"
                );
            }
            else if (field is not null)
            {
                findings.Warn(
                    line,
                    column.Name,
                    $"the column is not read, but looks like {field.Key}; "
                        + $"if it is, rename it or add columns: {{{field.Key}: \"{column.Name}\"}}"
                );
            }
        }
    }

    private static bool Resembles(Column column, UnitField field)
    {
        if (field.Doubtful.Contains(column.Key) || field.Doubtful.Contains(column.Stem))
            return true;

        // A short synonym is a letter away from too many unrelated words.
        string usual = field.Names[0][0];
        var names = field
            .Names[0]
            .Where(name => name.Length > 5 || name == "pmax")
            .Append(usual)
            .Append(field.Key.Replace("_", ""));
        return column.Words[0] == usual || names.Any(name => IsNear(column.Key, name) || IsNear(column.Stem, name));
    }

    private static bool IsNear(string word, string name) =>
        word.Length > 2
        && Math.Abs(word.Length - name.Length) <= 2
        && Spelling.Distance(word, name) <= (name.Length >= 8 ? 2 : 1);
}
