using System.Text;

namespace GenBatch.Inputs.Tests;

public class GivenLayoutTests
{
    [Theory]
    [InlineData("hour,North,South / ,actual,actual / 1,5,7 / 2,6,8", "South")]
    [InlineData("hour,North,South (kW) / ,actual,actual / 1,5,7000 / 2,6,8000", "South")]
    [InlineData("Zone,N,S / Kind,load,load / hour,MW,MW / 1,5,7 / 2,6,8", "S")]
    [InlineData("hour,load,load / 1,5,7 / 2,6,8", "column 3")]
    [InlineData("date,hour,load / ,,- / 2024-01-01,1,7 / 2024-01-01,2,8", "load")]
    [InlineData("time,load / ,[-] / 2024-01-01 00:00,7 / 2024-01-01 01:00,8", "load")]
    public void A_column_is_found_by_any_row_above_the_data_or_by_its_place(string text, string column) =>
        Assert.Equal([7, 8], new Reading(text) { Use = ColumnUse.Sum, Columns = [column] }.Mw());

    [Fact]
    public void A_dash_beside_a_time_is_a_missing_value_and_no_unit() =>
        Assert.Contains("line 2", new Reading("hour,load / 1,- / 2,8 / 3,9").SeriesError());

    [Theory]
    [InlineData("Load (kW)", "MW", 500)]
    [InlineData("Load (MWh)", "MW", 500)]
    [InlineData("Load (1000 MW)", "GW", 500_000)]
    [InlineData("Load (MVA)", "per-unit", 500)]
    [InlineData("Load (MW)", "kWh", 1)]
    [InlineData("Load", "%", 5)]
    public void A_given_unit_overrides_every_hint(string heading, string unit, double mw)
    {
        string text = $"All in GW / time,{heading} / 2024-01-01 00:00,500 / 2024-01-01 00:30,500";
        var reading = new Reading(text) { Asking = request => request with { Unit = unit } };

        Assert.Equal([mw, mw], reading.Mw());
        Assert.Contains("title", Assert.Single(reading.Problems.Warnings).Message);
    }

    [Theory]
    [InlineData("Shift-JIS", "需要")]
    [InlineData("cp1251", "Нагрузка")]
    [InlineData("euc_kr", "수요")]
    [InlineData("latin-1", "Prévision")]
    [InlineData("utf8", "需要")]
    public void Any_code_page_is_read(string name, string heading)
    {
        Encoding encoding = Encodings.Named(name);
        var reading = new Reading(encoding.GetBytes($"hour,{heading},b\n1,7,1\n2,8,1"))
        {
            Source = Reading.With() with { Encoding = encoding },
            Use = ColumnUse.Sum,
            Columns = [heading],
        };

        Assert.Equal([7, 8], reading.Mw());
        Assert.Empty(reading.Warnings);
    }
}
