using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Store.Schema;

namespace GenBatch.Store.Reading;

/// <summary>The columns that are selected for a case, and how they become a <see cref="CaseRow"/>.</summary>
internal static class CaseColumns
{
    private static readonly CaseKey[] Keys = [.. CaseKey.All];
    private static readonly int Case = ColumnOf(CaseKey.Case);
    private static readonly int Scenario = ColumnOf(CaseKey.Scenario);
    private static readonly int Parameters = ColumnOf(CaseKey.Parameters);
    private static readonly int Method = ColumnOf(CaseKey.Method);
    private static readonly int Timing = ColumnOf(CaseKey.Timing);
    private static readonly int Added = ColumnOf(CaseKey.Added);
    private static readonly int MeetsTarget = ColumnOf(CaseKey.MeetsTarget);
    private static readonly int Best = ColumnOf(CaseKey.Best);
    private static readonly int Approximate = ColumnOf(CaseKey.Approximate);
    private static readonly int BaseApproximate = ColumnOf(CaseKey.BaseApproximate);
    private static readonly int Areas = ColumnOf(CaseKey.Areas);
    private static readonly int Ties = ColumnOf(CaseKey.Ties);
    private static readonly int Error = ColumnOf(CaseKey.Error);

    // Asking SQLite for a value costs more than printing it, so a case is asked only for what its method can give.
    // A test holds each figure's entry to what the methods really give.
    private static readonly FigureColumn[][] ByFamily = Array.ConvertAll(Enum.GetValues<MethodFamily>(), ColumnsOf);

    /// <summary>What follows SELECT.</summary>
    public static string List { get; } = string.Join(", ", Keys.Select(Views.ExpressionOf));

    public static CaseRow Read(Statement found)
    {
        string scenario = found.Text(Scenario) ?? "";
        string parameters = found.Text(Parameters) ?? "";
        string method = found.Text(Method) ?? "";
        var row = new CaseRow(found.Whole(Case), scenario, parameters, method)
        {
            Timing = found.Text(Timing),
            Added = found.Text(Added),
            MeetsTarget = Flag(found, MeetsTarget),
            Best = Flag(found, Best),
            Approximate = Flag(found, Approximate),
            BaseApproximate = Flag(found, BaseApproximate),
            Areas = found.Text(Areas),
            Ties = found.Text(Ties),
            Error = found.Text(Error),
        };
        foreach (var (figure, column) in ByFamily[(int)row.Family])
            row.Figures[figure] = found.Number(column);
        return row;
    }

    private static int ColumnOf(CaseKey key) => Array.IndexOf(Keys, key);

    private static FigureColumn[] ColumnsOf(MethodFamily family)
    {
        List<FigureColumn> columns = [];
        for (int column = 0; column < Keys.Length; column++)
        {
            if (Keys[column].Figure is { } figure && figure.Sureness.Under(family) is not null)
                columns.Add(new FigureColumn(figure, column));
        }
        return [.. columns];
    }

    private static bool? Flag(Statement found, int column) => found.IsNull(column) ? null : found.Whole(column) != 0;

    private sealed record FigureColumn(Figure Figure, int Column);
}
