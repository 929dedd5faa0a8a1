using System.Globalization;
using System.Text;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Tests;

/// <summary>
/// One file on disk, and what reading it reported. In the text given to it, a slash between spaces is a line break.
/// </summary>
internal sealed class Reading(byte[] bytes)
{
    public static readonly Location NamedAt = new("study.yaml", 3);

    public Reading(string text)
        : this(Encoding.UTF8.GetBytes(text.Replace(" / ", "\n"))) { }

    public Problems Problems { get; } = new();

    public TableSource Source { get; init; } = new("", "table", NamedAt);

    public ColumnUse Use { get; init; }

    public string[] Columns { get; init; }

    public Dictionary<string, string> Mapped { get; init; } = [];

    public TimeOptions Time { get; init; } = new();

    /// <summary>Sets whatever else a test needs.</summary>
    public Func<SeriesRequest, SeriesRequest> Asking { get; init; } = request => request;

    public Func<UnitRequest, UnitRequest> AskingUnits { get; init; } = request => request;

    public int? StepMinutes { get; init; }

    public bool IsLoad { get; init; }

    public SeriesMeasure Measure { get; init; }

    public string Errors => string.Join("\n", Problems.Errors);

    public string Warnings => string.Join("\n", Problems.Warnings);

    public static TableSource With(char? decimalMark = null, DateOrder? order = null, string sheet = null) =>
        new("", "table", NamedAt)
        {
            DecimalMark = decimalMark,
            DateOrder = order,
            Sheet = sheet,
        };

    public static TableSource Where(string column, params string[] values) =>
        With() with
        {
            Where = new Dictionary<string, CellCondition> { [column] = new() { Values = values } },
        };

    /// <summary>A header, then a row for each step whose load is 1000 MW plus its number.</summary>
    public static string Stamped(string header, DateTime start, int steps, string format, int stepMinutes = 60)
    {
        string Row(int step)
        {
            var time = start.AddMinutes((double)step * stepMinutes);
            return $"{time.ToString(format, CultureInfo.InvariantCulture)},{1000 + step}";
        }

        return Table(header, steps, Row);
    }

    /// <summary>A header, then a row for each number from 0.</summary>
    public static string Table(string header, int rows, Func<int, string> row) =>
        string.Join('\n', [header, .. Enumerable.Range(0, rows).Select(row)]);

    /// <summary>The text without some of its lines, which are numbered from 1.</summary>
    public static string WithoutLines(string text, int first, int count = 1)
    {
        var lines = text.Split('\n').ToList();
        lines.RemoveRange(first - 1, count);
        return string.Join('\n', lines);
    }

    /// <summary>The loads that <see cref="Stamped"/> writes.</summary>
    public static double[] Ramp(int steps, int first = 1000) =>
        [.. Enumerable.Range(first, steps).Select(mw => (double)mw)];

    public Series TrySeries()
    {
        SeriesRequest RequestFor(string path) =>
            Asking(
                new(Source with { Path = path }, Use, Columns, StepMinutes, IsLoad) { Measure = Measure, Time = Time }
            );

        return OnDisk(path => SeriesTable.Read(RequestFor(path), Problems));
    }

    public IReadOnlyList<UnitRow> TryUnits()
    {
        var headings = Mapped.ToDictionary(pair => pair.Key, IReadOnlyList<string> (pair) => [pair.Value]);
        UnitRequest RequestFor(string path) =>
            new(Source with { Path = path }, SampleFields.All) { Headings = headings };

        return OnDisk(path => UnitTable.Read(AskingUnits(RequestFor(path)), Problems));
    }

    public string TryText() => OnDisk(path => TextFile.Read(path, "study.yaml", NamedAt, Problems));

    public Series Series() => Succeeded(TrySeries());

    public double[] Mw() => Assert.Single(Series().Years).Mw.ToArray();

    /// <summary>The units as "key=value" pairs. A double prints exactly, so equal text means equal bits.</summary>
    public string Units() => string.Join("; ", Succeeded(TryUnits()).Select(Describe));

    public string SeriesError() => Failed(TrySeries());

    public string UnitError() => Failed(TryUnits());

    private static string Describe(UnitRow unit) =>
        string.Join(" ", unit.Cells.Select(cell => $"{cell.Key}={cell.Number}{cell.Text}"));

    private T Succeeded<T>(T result)
    {
        Assert.True(result is not null && Problems.Errors.Count == 0, Errors);
        return result;
    }

    private string Failed(object result)
    {
        Assert.Null(result);
        Assert.NotEmpty(Problems.Errors);
        return Errors;
    }

    private T OnDisk<T>(Func<string, T> read)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, bytes);
            return read(path);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
