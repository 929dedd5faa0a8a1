using System.Text;
using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// The keys that say where a series or a table comes from. They are used up when it is read: a series then stands
/// under <c>file</c> in place of them all, and a table becomes a list.
/// </summary>
internal static class SourceKeys
{
    /// <summary>Takes the place of a series that is missing, so that the keys beside it can still be checked.</summary>
    public static readonly Series StandIn = Series.Of([1]);

    public static readonly Key<SourceRequest, List<string>> File = new("file", new TextsShape())
    {
        Description =
            "A CSV or other text table, or an .xlsx workbook. The path is relative to the study file. "
            + "A list of files, or a path with *, is joined in order of time.",
        Apply = (source, files) => source with { Files = files },
    };

    public static readonly Key<SourceRequest, string> YearsBy = new("years_by", Shapes.Text)
    {
        Description = "In long format, the column of which each value makes a weather year.",
        Apply = (source, column) => source with { YearsBy = column },
    };

    public static readonly Key<SourceRequest, double> Shift = new(
        "shift_h",
        new NumberShape(-8784, 8784) { Unit = "hours" }
    )
    {
        Description = "Moves the series later, or if negative earlier. What passes the end of a year wraps round.",
        Apply = (source, hours) => source with { ShiftH = hours },
    };

    public static readonly Key<SourceRequest, string> DecimalMark = new("decimal", new ChoiceShape(".", ","))
    {
        Description = "The decimal mark, for a file whose numbers do not show it.",
        Apply = (source, mark) => source with { DecimalMark = mark[0] },
    };

    public static readonly Key<SourceRequest, List<string>?> Years = new("years", new ColumnsShape())
    {
        Description = "Takes each of these columns, or of all, as a weather year.",
        Apply = (source, columns) => source with { Use = ColumnUse.Years, Columns = columns },
    };

    public static readonly Key<SourceRequest, double[]> Mw = new("mw", NumbersShape.Any)
    {
        Description = "The series itself, in place of a file: the MW in each step.",
        Apply = (source, mw) => source with { Mw = mw },
    };

    public static readonly Key<SourceRequest, double[]> Values = new("values", NumbersShape.AnyOrPercent)
    {
        Description = "The series itself, in place of a file: a number for each step, which is by default the load's.",
        Apply = (source, values) => source with { Mw = values },
    };

    public static readonly Key<SourceRequest, int> StepMinutes = new("step_minutes", new WholeShape(1, 24 * 60))
    {
        Description = "The minutes in a step, which must divide a day; by default what the stamps show, or else 60.",
        Apply = (source, minutes) => source with { StepMinutes = minutes },
    };

    /// <summary>How to read any table file.</summary>
    public static readonly Key<SourceRequest>[] OfReading =
    [
        new Key<SourceRequest, string>("sheet", Shapes.Text)
        {
            Description = "The sheet of a workbook. It is needed if more than one has anything on it.",
            Apply = (source, sheet) => source with { Sheet = sheet },
        },
        new Key<SourceRequest, Dictionary<string, CellCondition>>("where", new FilterShape())
        {
            Description =
                "Keeps only some rows, as in {Type: [CC, Gas*], Status: {not: [Retired]}, Year: {from: 2000}}.",
            Apply = (source, filter) => source with { Where = filter },
        },
        DecimalMark,
        new Key<SourceRequest, Encoding>("encoding", new EncodingShape())
        {
            Description = "The code page of a text file that is not Unicode, such as shift_jis or windows-1250.",
            Apply = (source, encoding) => source with { Encoding = encoding },
        },
        new Key<SourceRequest, string>("date_order", new ChoiceShape("dmy", "mdy"))
        {
            Description = "Whether dates give the day or the month first; by default, their sequence settles it.",
            Apply = (source, order) => source with { DateOrder = DateOrderOf(order) },
        },
    ];

    /// <summary>The ways to take a series from a table's columns, of which a study gives at most one.</summary>
    public static readonly Key<SourceRequest>[] OfColumnChoice =
    [
        new Key<SourceRequest, string>("column", Shapes.Text)
        {
            Description = "Takes the column with this heading.",
            Apply = (source, column) => source with { Use = ColumnUse.Sum, Columns = [column] },
        },
        new Key<SourceRequest, List<string>?>("columns", new ColumnsShape())
        {
            Description = "Takes the sum of these columns, or of all.",
            Apply = (source, columns) => source with { Use = ColumnUse.Sum, Columns = columns },
        },
        Years,
    ];

    /// <summary>What to make of a series' rows and their numbers.</summary>
    public static readonly Key<SourceRequest>[] OfRows =
    [
        new Key<SourceRequest, List<string>>("sum_by", new TextsShape())
        {
            Description = "In long format, the column or columns over which the rows of one time are added up.",
            Apply = (source, columns) => source with { SumBy = columns },
        },
        YearsBy,
        new Key<SourceRequest, string>("unit", new ChoiceShape(GivenUnits.Names))
        {
            Description =
                "The unit of the numbers, whatever the file says. With per-unit or MW they stand as they are.",
            Apply = (source, unit) => source with { Unit = unit },
        },
        .. TimeKeys.All,
    ];

    public static readonly Key<SourceRequest>[] OfSeriesInFile =
    [
        File,
        .. OfReading,
        .. OfColumnChoice,
        .. OfRows,
        StepMinutes,
        Shift,
    ];

    public static readonly Key<SourceRequest>[] OfSeriesInStudy = [Mw, Values, StepMinutes, Shift];

    public static readonly Key<SourceRequest>[] OfSeries =
    [
        File,
        .. OfReading,
        .. OfColumnChoice,
        .. OfSeriesInStudy,
        .. OfRows,
    ];

    /// <summary>Each says where a series' values are, and so cannot stand beside another.</summary>
    public static readonly Key[] OfData = [File, Mw, Values, .. FormulaKeys.OfForms];

    private static DateOrder DateOrderOf(string order) => order == "dmy" ? DateOrder.DayFirst : DateOrder.MonthFirst;
}
