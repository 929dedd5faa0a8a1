using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.SeriesLayout;

/// <summary>
/// Keeps <c>all</c> from sweeping in a total, which would double the load, or a mean, which would pass for a weather
/// year. A column is left out if its heading and its arithmetic agree that it is derived. If only one of them says so,
/// as with the "ERCOT" that adds up ERCOT's zones, the user is asked.
/// </summary>
internal sealed class DerivedColumns(Table table, ColumnUse use, SeriesMeasure measure, Findings findings)
{
    /// <summary>A total may be this share off, since it and its terms are rounded.</summary>
    private const double SumSlack = 0.005;

    /// <summary>A total may fail to add up in one row for every so many in which it does.</summary>
    private const int AgreementsPerMiss = 20;

    /// <summary>A year that stays the same for this many rows is not a flat load that happens to be 2024 MW.</summary>
    private const int FewestRowsOfConstantYear = 24;

    /// <summary>The share of rows in which a calendar column moves by 1 or less. In the rest it starts again.</summary>
    private const double LeastShareCalm = 0.8;

    private static readonly WordList NotPower = new(
        """
        temp temperature humidity frequency flag code
        price prices preis prix precio prezzo cost lmp lbmp rrp rop smp mcp hoep
        """
    );

    private readonly List<(Column Column, string Doubt)> doubts = [];

    private string Key => use == ColumnUse.Sum ? "columns" : "years";

    /// <summary>The setting that took all the columns.</summary>
    private string Setting => $"`{Key}: all`";

    /// <summary>The columns that are not derived.</summary>
    public List<Column> RemoveFrom(List<Column> columns)
    {
        if (columns.Count == 1)
            return columns;
        var labelled = LabelledAsDerived(columns);
        var kept = columns.Except(labelled).ToList();
        var keptSums = table.Sample.Select(row => kept.Sum(column => RoughValue(row, column))).ToList();
        foreach (var column in columns)
        {
            if (labelled.Contains(column))
                CheckLabelled(column, kept.Count, keptSums);
            else
                CheckUnlabelled(column, kept.Count, keptSums);
        }
        if (doubts.Count > 0)
            throw Refuse([.. kept.Except(doubts.Select(doubt => doubt.Column))]);
        return kept;
    }

    /// <summary>
    /// If every heading has such a word, as "Total north" and "Total south" do, only a bare label counts.
    /// </summary>
    private static List<Column> LabelledAsDerived(List<Column> columns)
    {
        static bool HasSummaryWord(Column column) =>
            Remarks.HasTotalWord(column.Words) || Remarks.HasStatisticWord(column.Words);

        if (columns.TrueForAll(HasSummaryWord))
            return columns.FindAll(column => Remarks.IsSummaryLabel(column.Heading));
        return columns.FindAll(HasSummaryWord);
    }

    private static bool IsNotPower(Column column) =>
        column.Unit is { Dimension: Dimension.Other or Dimension.OtherPower }
        || column.Heading.AsSpan().ContainsAny("°$€£")
        || NotPower.ContainsAny(column.Words)
        || column.Words
            is [.., "eur" or "usd" or "gbp" or "aud" or "chf" or "dkk" or "nok" or "sek" or "pln", "mwh" or "kwh"];

    /// <summary>Rows of zeros agree with anything, so they do not count.</summary>
    private static bool Agree(List<double> values, IEnumerable<double> sums, int fewestRows)
    {
        int agreements = 0;
        int misses = 0;
        foreach (var (value, sum) in values.Zip(sums))
        {
            if (Math.Abs(value - sum) > SumSlack * Math.Abs(value))
                misses++;
            else if (value != 0)
                agreements++;
        }
        return agreements >= fewestRows && AgreementsPerMiss * misses <= agreements;
    }

    /// <summary>Whether it is a calendar column under a heading that we do not know, such as "Fiscal year".</summary>
    private static bool TellsTime(Column column, List<double> values)
    {
        if (column.IsPowerOrEnergy || !values.TrueForAll(double.IsInteger))
            return false;
        bool isConstant = values.Count >= FewestRowsOfConstantYear && values.TrueForAll(value => value == values[0]);
        if (isConstant && values[0] is >= 1950 and <= 2100)
            return true;

        // A number in the heading, as in "Weather year 1", names a series.
        bool hasTimeWord = column.Words.Any(word => word.Length > 1 && TimeHeadings.IsTimeHeading(word));
        if (!hasTimeWord || column.Key.Any(char.IsAsciiDigit))
            return false;
        int calmMoves = Cadence.MovesOf(values).Count(move => Math.Abs(move) <= 1);
        return calmMoves >= LeastShareCalm * (values.Count - 1);
    }

    /// <summary>
    /// The decimal mark is not settled yet, so a cell that could be read either way takes the likelier.
    /// </summary>
    private static double RoughValue(Row row, Column column) => Numeral.RoughValue(row[column.Index]) ?? 0;

    private List<double> RoughValues(Column column) => [.. table.Sample.Select(row => RoughValue(row, column))];

    /// <summary>Among weather years, a bare label such as "Average" is proof enough.</summary>
    private void CheckLabelled(Column column, int keptColumns, List<double> keptSums)
    {
        bool isSummaryOfYears = use == ColumnUse.Years && Remarks.IsSummaryLabel(column.Heading);
        if (keptColumns > 0 && (isSummaryOfYears || Agree(RoughValues(column), keptSums, fewestRows: 1)))
        {
            string message = $"the column is derived from the others, so {Setting} leaves it out";
            findings.Warn(table.HeaderLine, column.Name, message);
            return;
        }
        Ask(column, "its heading suggests that it is derived from the others");
    }

    /// <summary>A sum needs two other columns, since two areas may well have the same load.</summary>
    private void CheckUnlabelled(Column column, int keptColumns, List<double> keptSums)
    {
        var values = RoughValues(column);
        var sumsOfOthers = keptSums.Zip(values, (sum, own) => sum - own);
        if (keptColumns > 2 && Agree(values, sumsOfOthers, fewestRows: 2))
            Ask(column, "it is the sum of the other columns");
        else if (measure != SeriesMeasure.Weather && IsNotPower(column))
            Ask(column, "its heading suggests that it is not power");
        else if (TellsTime(column, values))
            Ask(column, "it seems to tell the time");
    }

    private void Ask(Column column, string doubt)
    {
        doubts.Add((column, doubt));
    }

    private ReadingStoppedException Refuse(List<Column> sound)
    {
        string fault = $"{Setting} would take this column, but {doubts[0].Doubt}";
        if (doubts.Count > 1)
            fault += $", and {Findings.List(doubts.Skip(1).Select(doubt => doubt.Column.Name))} may be as wrong";
        var names = sound.Select(column => ColumnSearch.SureNameOf(column, table.Columns));
        Remedy[] remedies = sound.Count == 0 ? [] : [new($"{Key}: {YamlText.ListOf(names)}", "in its place")];
        string message = $"{fault}, so list the columns that you mean";
        return findings.Fatal(table.HeaderLine, doubts[0].Column.Name, message, remedies);
    }
}
