using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Fleet;

/// <summary>
/// Warns of columns that are not read but may be meant. Each warning offers the line that silences it.
/// </summary>
internal sealed class NearMisses(Table table, KnownFields fields, UnitRequest request, Findings findings)
{
    public void Warn(List<UnitColumn> matched)
    {
        var read = matched.SelectMany(match => match.Joined.Prepend(match.Column));
        var switchedOff = fields.Readable.Concat(fields.Unreadable).Where(IsSwitchedOff).ToList();
        var absent = fields.Readable.Except(matched.Select(match => match.Field)).ToList();
        foreach (var column in table.Columns.Except(read))
        {
            if (switchedOff.Exists(field => field.IsUsual(column) || field.Rank(column) >= 0))
                continue;
            if (fields.Unreadable.Find(field => field.IsUsual(column)) is { } unreadable)
            {
                Warn(
                    column,
                    $"the column is not read: {unreadable.InsteadOfReading}",
                    Remedy.ForColumn(unreadable.Key, null, "to say so")
                );
            }
            else if (absent.Find(field => field.NeedsChoosing && field.IsUsual(column)) is { } unchosen)
            {
                Offer(column, unchosen, "the column is not read");
            }
            else if (LikeliestField(column, absent) is { } field && !IsSwitchedOff(field))
            {
                Offer(column, field, $"the column is not read, but looks like {field.Key}");
            }
        }
    }

    private bool IsSwitchedOff(KnownField field) => request.Headings.GetValueOrDefault(field.Key) is [];

    private KnownField? LikeliestField(Column column, List<KnownField> absent)
    {
        var count = absent.Find(field => field.Role == FieldRole.Count);
        if (count is not null && CountHeadings.IsDoubtful(column, table))
            return count;
        if (column.Key.Length == 0)
            return null;
        return absent.Where(field => field.Resembles(column)).MinBy(field => Spelling.Distance(column.Stem, field.Key));
    }

    private void Offer(Column column, KnownField field, string warning)
    {
        var read = Remedy.ForColumn(
            field.Key,
            ColumnSearch.SureNameOf(column, table.Columns),
            $"if it gives {field.Key}"
        );
        Warn(column, warning, field.IsRequired ? [read] : [read, Remedy.ForColumn(field.Key, null, "if not")]);
    }

    private void Warn(Column column, string warning, params Remedy[] remedies) =>
        findings.Warn(table.HeaderLine, column.Name, warning, remedies);
}
