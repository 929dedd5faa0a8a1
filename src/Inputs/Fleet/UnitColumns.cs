using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Fleet;

/// <summary>Decides which column of a unit table gives which field.</summary>
internal sealed class UnitColumns(Table table, KnownFields fields, UnitRequest request, Findings findings)
{
    private const int MostOffered = 4;
    private readonly List<UnitColumn> matched = [];

    /// <returns>The columns to read, in the order of their fields. One of them is the capacity.</returns>
    public List<UnitColumn> Match()
    {
        foreach (var field in fields.Readable)
        {
            var chosen = request.Headings.GetValueOrDefault(field.Key)?.Select(table.Find).OfType<Column>().ToList();
            if (chosen is [var first, .. var others])
                matched.Add(new UnitColumn(field, first) { Joined = others });
        }

        // A plant's column still gives the plant when it is also a part of the name.
        var unchosen = table
            .Columns.Except(matched.Where(match => match.Joined.Count == 0).Select(match => match.Column))
            .ToList();
        foreach (var field in fields.Readable.Where(field => !request.Headings.ContainsKey(field.Key)))
            MatchByUsualHeading(field, unchosen);
        var columns = matched.OrderBy(match => fields.Readable.IndexOf(match.Field)).Select(InGivenUnit).ToList();
        foreach (var match in columns.Where(match => !match.Column.IsUnitGiven))
            CheckUnitOfMeasure(match);
        findings.StopIfFailed();

        new NearMisses(table, fields, request, findings).Warn(matched);
        var absent = fields.Readable.Except(matched.Select(match => match.Field));
        foreach (var field in absent.Where(field => field.IsRequired))
            RefuseAbsent(field);
        findings.StopIfFailed();
        return columns;
    }

    private static bool NamesAnotherPeriod(Column column) =>
        column.Words.Any(word => word is "year" or "yr" or "annual" or "month" or "day");

    private static string NamesOf(IEnumerable<Column> columns) => Findings.List(columns.Select(column => column.Name));

    /// <summary>What a plant can deliver is less than its nameplate, and least in summer.</summary>
    private static int Caution(Column column) =>
        column.Words.Count(word =>
            word is "summer" or "dependable" || word.StartsWith("net", StringComparison.Ordinal)
        );

    private UnitColumn InGivenUnit(UnitColumn match)
    {
        string? unit = request.Units.GetValueOrDefault(match.Field.Key);
        if (unit is null && request.Units.TryGetValue(UnitRequest.AllPower, out string? ofPower))
        {
            // Beside kW, energy whose heading has no unit is in kWh.
            if (match.Field.Kind == FieldKind.Megawatts)
                unit = ofPower;
            else if (match.Field.IsPowerOrEnergy && match.WrittenUnit is null)
                unit = $"{ofPower}h";
        }
        return unit is null ? match : match with { Column = match.Column.In(GivenUnits.Named(unit)) };
    }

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
            findings.Error(
                table.HeaderLine,
                null,
                $"{field.Key} could be any of {NamesOf(best)}",
                Choices(field, best)
            );
        }
    }

    private Remedy[] Choices(KnownField field, IEnumerable<Column> candidates)
    {
        var names = candidates
            .OrderByDescending(Caution)
            .Select(column => ColumnSearch.SureNameOf(column, table.Columns));
        return [.. names.Take(MostOffered).Select(name => Remedy.ForColumn(field.Key, name) with { IsLikely = true })];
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

        void Refuse(string reason)
        {
            string plain = field.Unit == Measure.Fraction ? GivenUnits.PerUnit : field.Unit.Symbol;
            var asTheyStand = new Remedy($"unit: {{{field.Key}: {plain}}}", "to take the numbers as they stand");
            Remedy[] leaveOut = field.IsRequired ? [] : [Remedy.ForColumn(field.Key, null, "to leave the column out")];
            findings.Error(table.HeaderLine, column.Name, reason, [asTheyStand, .. leaveOut]);
        }
    }

    private void RefuseAbsent(KnownField field)
    {
        var free = table.Columns.Except(matched.Select(match => match.Column));
        var choices = Choices(field, field.Unit is null ? [] : free.Where(column => MayGive(field, column)));
        string fault = $"no column gives {field.Key}, of {NamesOf(table.Columns)}";
        if (choices.Length == 0)
            fault += $"; name it, as in columns: {{{field.Key}: \"...\"}}";

        // Among many columns of MW, any could be a minimum or a loss.
        findings.Error(
            table.HeaderLine,
            null,
            fault,
            [.. choices.Select(choice => choice with { IsLikely = choices.Length == 1 })]
        );
    }

    private bool MayGive(KnownField field, Column column)
    {
        bool isHeadedSo =
            column.Unit?.Dimension == field.Unit?.Dimension || column.Key.Contains("capaci", StringComparison.Ordinal);
        return isHeadedSo && table.Sample.Any(row => Numeral.IsNumber(row[column.Index]));
    }
}
