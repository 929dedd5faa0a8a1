using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Fleet;

/// <summary>Decides which column of a unit table gives which field.</summary>
internal sealed class UnitColumns(Table table, KnownFields fields, Findings findings)
{
    private readonly List<UnitColumn> matched = [];

    /// <returns>The columns to read, in the order of their fields. One of them is the capacity.</returns>
    public List<UnitColumn> Match(IReadOnlyDictionary<string, string> chosenHeadings)
    {
        foreach (var field in fields.Readable)
        {
            if (chosenHeadings.TryGetValue(field.Key, out string? heading) && table.Find(heading) is { } column)
                matched.Add(new UnitColumn(field, column));
        }
        var unchosen = UnmatchedColumns();
        foreach (var field in fields.Readable.Where(field => !chosenHeadings.ContainsKey(field.Key)))
            MatchByUsualHeading(field, unchosen);
        foreach (var match in matched)
            CheckUnitOfMeasure(match);
        findings.StopIfFailed();

        WarnOfNearMisses();
        if (!matched.Exists(match => match.Field == fields.Capacity))
            throw NoCapacity();
        return [.. matched.OrderBy(match => fields.Readable.IndexOf(match.Field))];
    }

    private static bool NamesAnotherPeriod(Column column) =>
        column.Words.Any(word => word is "year" or "yr" or "annual" or "month" or "day");

    private static string NamesOf(IEnumerable<Column> columns) => Findings.List(columns.Select(column => column.Name));

    private List<Column> UnmatchedColumns() => [.. table.Columns.Except(matched.Select(match => match.Column))];

    private void MatchByUsualHeading(KnownField field, List<Column> columns)
    {
        var byRank = columns.GroupBy(field.Rank).Where(group => group.Key >= 0);
        List<Column> best = [.. byRank.MinBy(group => group.Key) ?? Enumerable.Empty<Column>()];
        if (best.Count == 1)
        {
            matched.Add(new UnitColumn(field, best[0]));
        }
        else if (best.Count > 1)
        {
            string advice = $"choose one, as in columns: {{{field.Key}: \"{best[0].Name}\"}}";
            findings.Error(table.HeaderLine, null, $"{field.Key} could be any of {NamesOf(best)}; {advice}");
        }
    }

    private void CheckUnitOfMeasure(UnitColumn match)
    {
        var (field, column) = match;
        if (field.Unit is null)
            return;
        bool hasKnownUnitBelow = Column.UnitIn(column.UnitBelow) is not null;
        bool statesItsUnit = hasKnownUnitBelow || !field.IsUsual(column);
        if (column.Unit is { } unit && match.WrittenUnit is null && statesItsUnit)
            Refuse($"the column is in {unit.Symbol}, which cannot give {field.Key}");
        else if (column.UnitBelow.Any(char.IsLetter) && !hasKnownUnitBelow)
            Refuse($"{Findings.Quote(column.UnitBelow)}, under the heading, is not a known unit of {field.Key}");
        else if (field.Kind == FieldKind.MegawattHoursPerWeek && NamesAnotherPeriod(column))
            Refuse($"{field.Key} needs the energy of one week, and the heading names another period");

        void Refuse(string reason) => findings.Error(table.HeaderLine, column.Name, reason);
    }

    private void WarnOfNearMisses()
    {
        var absent = fields.Readable.Except(matched.Select(match => match.Field)).ToList();
        foreach (var column in UnmatchedColumns())
        {
            if (fields.Unreadable.Find(field => field.IsUsual(column)) is { } unreadable)
            {
                findings.Warn(table.HeaderLine, column.Name, $"the column is not read: {unreadable.InsteadOfReading}");
            }
            else if (absent.Find(field => field.NeedsChoosing && field.IsUsual(column)) is { } unchosen)
            {
                string advice = $"if it gives {unchosen.Key}, add columns: {{{unchosen.Key}: \"{column.Name}\"}}";
                findings.Warn(table.HeaderLine, column.Name, $"the column is not read; {advice}");
            }
            else if (LikeliestField(column, absent) is { } field)
            {
                string advice = $"if it is, rename it or add columns: {{{field.Key}: \"{column.Name}\"}}";
                string warning = $"the column is not read, but looks like {field.Key}; {advice}";
                findings.Warn(table.HeaderLine, column.Name, warning);
            }
        }
    }

    private KnownField? LikeliestField(Column column, List<KnownField> absent)
    {
        var count = absent.Find(field => field.Role == FieldRole.Count);
        if (count is not null && CountHeadings.IsDoubtful(column, table))
            return count;
        if (column.Key.Length == 0)
            return null;
        return absent.Where(field => field.Resembles(column)).MinBy(field => Spelling.Distance(column.Stem, field.Key));
    }

    private ReadingStoppedException NoCapacity()
    {
        string key = fields.Capacity.Key;
        string advice = $"name it, as in columns: {{{key}: \"...\"}}. The headings are {NamesOf(table.Columns)}";
        return findings.Fatal(table.HeaderLine, null, $"no column gives {key}; {advice}");
    }
}
