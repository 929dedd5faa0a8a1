using System.Globalization;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Tests;

/// <summary>A base for tests that read a series from several files in a folder of their own.</summary>
public abstract class SeriesFiles : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("genbatch-").FullName;

    protected Problems Problems { get; private set; } = new();

    protected string Warnings => string.Join("\n", Problems.Warnings);

    protected string Errors => string.Join("\n", Problems.Errors);

    public void Dispose()
    {
        Directory.Delete(folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Rows in Berlin's time from an instant, whose load is 1000 MW plus their number.</summary>
    protected static List<string> BerlinRows(DateTime utc, int steps, int stepMinutes, string format)
    {
        var zone = Zone.Named("Europe/Berlin");
        return [.. Enumerable.Range(0, steps).Select(Row)];

        string Row(int step)
        {
            var instant = utc.AddMinutes(step * stepMinutes);
            int offset = zone.OffsetAt(instant.Ticks / TimeSpan.TicksPerMinute);
            var local = new DateTimeOffset(instant.AddMinutes(offset), TimeSpan.FromMinutes(offset));
            return $"{local.ToString(format, CultureInfo.InvariantCulture)},{1000 + step}";
        }
    }

    protected void Write(string name, params IEnumerable<string> lines)
    {
        string path = Path.Combine(folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllLines(path, lines);
    }

    protected StampedSeries Read(string pattern, TimeOptions time = null, params string[] more)
    {
        Problems = new Problems();
        var source = new TableSource(Path.Combine(folder, pattern), pattern, Reading.NamedAt);
        var request = new SeriesRequest(source, ColumnUse.Only, Columns: null, StepMinutes: null, IsLoad: false)
        {
            MorePaths = [.. more.Select(name => Path.Combine(folder, name))],
            Time = time ?? new TimeOptions(),
        };
        return SeriesTable.ReadStamped(request, Problems);
    }

    protected double[] Mw(string pattern, TimeOptions time = null, params string[] more)
    {
        var read = Read(pattern, time, more);
        Assert.True(read is not null, Errors);
        return Assert.Single(read.Series.Years).Mw.ToArray();
    }
}
