namespace GenBatch.Inputs.Tests;

public class UnitLayoutTests
{
    private const string Clean = "name=A capacity_mw=100.5 for=0.04; name=B capacity_mw=50 for=0.1";

    [Theory]
    [InlineData("name,capacity_mw,for / A,100.5,0.04 / B,50,0.1")]
    [InlineData("name;capacity_mw;for / A;100,5;0,04 / B;50;0,1")]
    [InlineData("name\tcapacity_mw\tfor / A\t100,5\t0,04 / B\t50\t0,1")]
    [InlineData("sep=; / name;capacity_mw;for / A;100.5;0.04 / B;50;0.1")]
    [InlineData("\"name\",\"capacity_mw\",\"for\" / \"A\",\"100,5\",\"0,04\" / \"B\",\"50\",\"0,1\"")]
    [InlineData(" name , capacity_mw , for  /  A , 100.5 , 0.04 / B,\u00A050,0.1")]
    [InlineData(",,,, / ,name,,capacity_mw,for /  / ,A,,100.5,0.04 / ,,,, / ,B,,50,0.1 / ,,,,")]
    [InlineData(
        "name,fuel,capacity_mw,for,notes / A,gas; oil,100.5,0.04,\"old,\nbut sound\" / B,gas; oil,50,0.1,#REF!"
    )]
    [InlineData("for,capacity_mw,name / 0.04,100.5,A / 0.1,50,B")]
    [InlineData("name,capacity,for / ,kW,% / A,100500,4 / B,50000,10")]
    public void An_ordinary_table_reads_like_a_clean_one_with_no_warning(string text)
    {
        var reading = new Reading(text);

        Assert.Equal(Clean, reading.Units());
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("Fleet, as of May / Exported,2024-05-01 /  / name,capacity_mw,for / A,100.5,0.04 / B,50,0.1", 1)]
    [InlineData("Fleet, north, May / name;capacity_mw;for / A;100,5;0,04 / B;50;0,1", 1)]
    [InlineData("Unit,Ratings, / name,capacity_mw,for / A,100.5,0.04 / B,50,0.1", 1)]
    [InlineData("name,capacity_mw,for / A,100.5,0.04 / # to be checked / B,50,0.1", 3)]
    [InlineData("name,capacity_mw,for / A,100.5,0.04 / name,capacity_mw,for / B,50,0.1", 3)]
    [InlineData("name,capacity_mw,for / A,100.5,0.04 / B,50,0.1 / Total,150.5,0.14", 4)]
    [InlineData("name,capacity_mw,for / A,100.5,0.04 / B,50,0.1 / GRAND TOTAL:,999,", 4)]
    [InlineData("name,capacity_mw,for / A,100.5,0.04 / B,50,0.1 / Total thermal,150.5,0.06", 4)]
    [InlineData("name,capacity_mw,for / A,100.5,0.04 / B,50,0.1 / ,150.5,", 4)]
    [InlineData("name,capacity_mw,for / A,100.5,0.04 / Coal total,100.5,0.04 / B,50,0.1", 3)]
    [InlineData("fuel,name,capacity_mw,for / gas,A,100.5,0.04 / gas,B,50,0.1 / Total,,150.5,", 4)]
    [InlineData("name,capacity_mw,for / A,100.5,0.04 / B,50,0.1 /  / Source: our own records", 5)]
    public void Titles_notes_and_totals_are_left_out_with_a_warning(string text, int line)
    {
        var reading = new Reading(text);

        Assert.Equal(Clean, reading.Units());
        Assert.Equal(line, Assert.Single(reading.Problems.Warnings).Location.Line);
    }

    [Theory]
    [InlineData("Total Energies 2")]
    [InlineData("#1")]
    [InlineData("Peak")]
    [InlineData("NA")]
    public void A_unit_whose_name_looks_like_something_else_is_still_a_unit(string name) =>
        Assert.EndsWith(
            $"name={name} capacity_mw=70 for=0.1",
            new Reading($"owner,name,capacity_mw,for / Total,A,100,0.04 / ,{name},70,0.1").Units()
        );

    [Fact]
    public void A_last_unit_as_large_as_all_the_others_earns_a_warning()
    {
        var reading = new Reading("name,mw,for / A,10,0.1 / B,20,0.1 / C,30,0.1 / Razem,60,0.3");

        Assert.Contains("Razem", reading.Units());
        Assert.Contains("line 5: \"Razem\" is read as a unit", reading.Warnings);
    }

    [Theory]
    [InlineData("A,1,350,0.04", "line 2: the row has 4 cells")]
    [InlineData("\"A,100,0.04 / B,50,0.1", "line 2: a quote")]
    [InlineData("\"A,100,0.04 / B\",50,0.1 / C,5,0.1", "line 2: a quote")]
    [InlineData("\"A\nB\",100,0.04 /  / C,,0.1", "line 5, column \"mw\": the unit has no capacity")]
    [InlineData("A,100,0.04 / Hydro,,", "line 3, column \"mw\": the unit has no capacity")]
    [InlineData("#N/A,100,0.04", "line 2, column \"name\": the cell holds the spreadsheet error")]
    [InlineData("# A,100,0.04", "line 2: the row is marked as a comment")]
    [InlineData("", "no units")]
    public void A_broken_row_is_refused_at_its_line(string rows, string error) =>
        Assert.Contains(error, new Reading($"name,mw,for / {rows}").UnitError());

    [Fact]
    public void A_short_row_is_read_with_a_warning()
    {
        var reading = new Reading("name,mw,for,mttr / A,100,0.04,50 / B,50,0.1");

        Assert.EndsWith("name=B capacity_mw=50 for=0.1", reading.Units());
        Assert.Contains("line 3: the row has fewer cells", reading.Warnings);
    }

    [Fact]
    public void Where_keeps_rows_in_any_letter_case_and_warns_of_a_value_that_matches_none()
    {
        var reading = new Reading("name,Unit Type,mw / A,CT,10 / B,WIND,n/a / C,cc,30 / D,NUCLEAR,40")
        {
            Source = Reading.Where("unit type", "CC", "CT", "NUCLAER"),
        };

        Assert.Equal("name=A capacity_mw=10; name=C capacity_mw=30", reading.Units());
        Assert.Contains("no row has \"NUCLAER\", which `where` asks for; the nearest is \"NUCLEAR\"", reading.Warnings);
    }

    [Fact]
    public void Where_that_keeps_nothing_is_an_error() =>
        Assert.Contains(
            "no row has \"CC\"",
            new Reading("name,type,mw / A,CT,10") { Source = Reading.Where("type", "CC") }.UnitError()
        );

    [Fact]
    public void Errors_are_reported_several_at_once_but_capped()
    {
        var reading = new Reading("name,mw" + string.Concat(Enumerable.Repeat(" / A,x", 500)));

        Assert.Null(reading.TryUnits());
        Assert.Equal(Enumerable.Range(2, 10), reading.Problems.Errors.Select(error => error.Location.Line));
    }

    [Fact]
    public void Too_many_units_or_too_long_a_row_is_refused()
    {
        var manyUnits = new Reading("name,mw,for" + string.Concat(Enumerable.Repeat(" / A,1,0", 100_001)));
        var longRow = new Reading($"name,mw / {new string('A', 3_000_000)},1");

        Assert.Contains("100,000 units", manyUnits.UnitError());
        Assert.Contains("line 2: the row is longer", longRow.UnitError());
    }
}
