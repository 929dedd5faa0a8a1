using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Tests;

public sealed class LimitTests : IDisposable
{
    private readonly string path = Path.GetTempFileName();
    private readonly Problems problems = new();

    private TableSource Source => new(path, "table", Reading.NamedAt);

    public void Dispose() => File.Delete(path);

    [Fact]
    public void A_series_is_refused_at_the_row_that_passes_the_limit_on_values()
    {
        File.WriteAllText(path, "dry,wet\n5,6\n7,5\n5,8\n");
        var request = new SeriesRequest(Source, ColumnUse.Years, null, null, IsLoad: true);

        Assert.Equal(20_000_000, request.MostValues);
        Assert.NotNull(SeriesTable.Read(request with { MostValues = 6 }, problems));
        Assert.Null(SeriesTable.Read(request with { MostValues = 5 }, problems));
        string error = Assert.Single(problems.Errors).ToString();
        Assert.Contains("line 4: the series has more than the limit of 5 values", error);
    }

    [Fact]
    public void A_table_of_more_than_a_gigabyte_is_refused_unread()
    {
        File.WriteAllText(path, "load\n5\n");
        using (var stream = File.OpenWrite(path))
            stream.SetLength((1L << 30) + 1);
        var request = new SeriesRequest(Source, ColumnUse.Only, null, null, IsLoad: true);

        Assert.Null(SeriesTable.Read(request, problems));
        Assert.Contains("larger than the limit of 1024 MB", Assert.Single(problems.Errors).Message);
    }

    [Fact]
    public void A_row_of_too_many_columns_is_refused()
    {
        string wideRow = string.Join(",", Enumerable.Repeat("1", 16_385));

        Assert.Contains("16,384", new Reading($"a,b / 1,2 / {wideRow}").SeriesError());
    }
}
