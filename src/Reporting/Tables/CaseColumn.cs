using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tables;

/// <summary>A column of a table of cases: its heading, and how each case's cell is worded.</summary>
/// <param name="Key">What a query would call it.</param>
internal sealed record CaseColumn(string Key, string Heading, Func<CaseRow, string> Cell, bool IsText = false)
{
    /// <summary>As <see cref="GridColumn.Spare"/>.</summary>
    public int Spare { get; init; }

    /// <summary>Judges the column by its cells. Without this it is always shown.</summary>
    public Predicate<List<string>>? IsWorthShowing { get; init; }

    /// <summary>If given, the column is shown only if this holds for one of the cases.</summary>
    public Predicate<CaseRow>? IsCalledFor { get; init; }

    /// <summary>Whether a case is the best portfolio, meets the target or misses it.</summary>
    public static CaseColumn Standing => new(CaseKey.MeetsTarget.Name, "Target", StandingOf, IsText: true);

    public static CaseColumn Of(Figure figure) =>
        new(figure.Key, FigureText.Heading(figure), row => CellOf(row, figure));

    public static CaseColumn Of(CaseKey key)
    {
        if (key.Figure is { } figure)
            return Of(figure);
        if (key == CaseKey.Case)
            return new(key.Name, "Case", row => $"{row.Case}");
        if (key == CaseKey.Added)
            return new(key.Name, "Build", CaseWords.Built, IsText: true);
        string heading = Prose.Capitalized(key.Name.Replace('_', ' '));
        return new(
            key.Name,
            heading,
            row => key.ValueIn(row) is { } value ? NumberText.Value(value) : "",
            IsText: true
        );
    }

    public static CaseColumn Of(ResultKey key)
    {
        if (!key.Field.IsInsideJson)
            return Of(key.Field.Key);
        string quoted = $"\"{key.Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        if (key.Figure is { } figure)
            return new(quoted, $"{key.Field.Path[0]}\n{figure.Key}", row => CellOfPart(row, key, figure));
        return new(
            quoted,
            HeadingOfPath(key.Name),
            row => PathWords.ValueText(key.Name, key.ValueIn(row)),
            HoldsWords(key.Name)
        );
    }

    private static string CellOf(CaseRow row, Figure figure)
    {
        if (row[figure] is not null)
            return FigureText.Of(row, figure);
        // Every table has these two, so they are where a failure shows.
        if (figure == Figure.LoleH || figure == Figure.EueMwh)
            return FigureText.Failed;
        bool wasAskedFor = figure.Source.Scope == FigureScope.Credit && row.Scenario != CaseRow.BaseScenario;
        wasAskedFor |= figure == Figure.CalibratedMw;
        return figure.IsAlwaysShown || wasAskedFor ? NumberText.Unknown : "";
    }

    private static string CellOfPart(CaseRow row, ResultKey key, Figure figure)
    {
        var parts = key.Field.Key == CaseKey.Areas ? CasePart.AreasOf(row) : CasePart.TiesOf(row);
        var named = parts.Find(part => part.Name == key.Field.Path[0]);
        return named is null ? NumberText.Unknown : FigureText.Of(named.Row, figure);
    }

    private static string StandingOf(CaseRow row)
    {
        string standing = row switch
        {
            { MeetsTarget: null } => NumberText.Unknown,
            { IsBest: true } => "best",
            { MeetsTarget: true } => "met",
            _ => "missed",
        };
        return row.Approximate == true ? $"{FigureText.About} {standing}" : standing;
    }

    private static bool HoldsWords(string path) =>
        PathWords.LastKeyOf(path)
            is "method"
                or "name"
                or "file"
                or "column"
                or "maintenance"
                or "load"
                or "timing"
                or "called"
                or "type";

    /// <summary>The last key goes on a second line.</summary>
    private static string HeadingOfPath(string path)
    {
        if (PathWords.IsMethod(path))
            return "Method";
        int lastDot = path.LastIndexOf('.');
        return lastDot > 0 ? path.Insert(lastDot + 1, "\n") : path;
    }
}
