using System.Globalization;
using System.Text.Json;
using ClosedXML.Excel;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Tests.Results;

public sealed class CaseFileTests : IDisposable
{
    private const string Formulas = $$$"""
        { {{{Archive.Tiny}}}, sweep: {load.peak_mw: [100.1]},
          scenarios: [{name: "=1+1"}, {name: "@SUM(A1), \"x\""}, {name: "bell\a"}] }
        """;

    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Fact]
    public async Task Csv_keeps_every_digit_and_never_starts_a_cell_with_a_formula()
    {
        var campaign = await archive.RunAsync(Formulas);
        string hours = campaign.Cases.All().First()[Figure.LoleH].Value.ToString("R", CultureInfo.InvariantCulture);
        var query = new CaseQuery { Columns = "scenario, load.peak_mw, lole_h", Top = 3 };

        string csv = Archive.Text(campaign, DataFormat.Csv, query);

        string expected = $""""
            scenario,load.peak_mw,lole_h
            base,100.1,{hours}
            '=1+1,100.1,{hours}
            "'@SUM(A1), ""x""",100.1,{hours}

            """";
        Assert.Equal(expected, csv);
    }

    [Fact]
    public async Task A_workbook_has_numbers_with_the_same_bits_and_names_as_text()
    {
        var campaign = await archive.RunAsync(Formulas);
        var selection = campaign.Select(new CaseQuery { Columns = "scenario,lole_h" });
        using var file = new MemoryStream();

        await CaseFile.WriteAsync(file, campaign, selection, DataFormat.Xlsx);

        using var workbook = new XLWorkbook(file);
        var cases = workbook.Worksheet("Cases");
        Assert.Equal(
            ["scenario", "base", "=1+1", "@SUM(A1), \"x\"", "bell\uFFFD"],
            cases.Column(1).CellsUsed().Select(cell => cell.GetText())
        );
        Assert.Equal(campaign.Cases.All().First()[Figure.LoleH], cases.Cell("B2").GetDouble());
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public async Task Rows_past_the_limit_of_a_sheet_go_on_in_the_next()
    {
        var rows = Enumerable.Range(1, 5).Select(object[] (number) => [(long)number]);
        using var file = new MemoryStream();

        await WorkbookRows.WriteAsync(file, [new Sheet("Cases", ["case"], rows)], rowsPerSheet: 2);

        using var workbook = new XLWorkbook(file);
        Assert.Equal(["Cases: case 1 2", "Cases 2: case 3 4", "Cases 3: case 5"], workbook.Worksheets.Select(TextOf));

        static string TextOf(IXLWorksheet sheet) =>
            $"{sheet.Name}: {string.Join(' ', sheet.CellsUsed().Select(cell => cell.GetString()))}";
    }

    [Fact]
    public async Task One_case_in_full_keeps_the_usual_shape_and_adds_what_it_has()
    {
        archive.Write("years.csv", "dry,wet\n" + string.Concat(Enumerable.Repeat("110,90\n", 48)));
        var campaign = await archive.RunAsync(
            """
            units:
              - {name: G, capacity_mw: 50, count: 2, for: 0.1, mttr_h: 10}
              - {name: H, capacity_mw: 30, for: 0, energy_mwh_per_week: 20}
            load: {file: years.csv, years: all}
            method: {years: 600}
            sweep: {method.name: [convolution, monte-carlo]}
            """
        );

        var exact = Assert.Single(Archive.Cases(campaign, new CaseQuery { Case = 1 }).EnumerateArray());
        var simulated = Assert.Single(Archive.Cases(campaign, new CaseQuery { Case = 2 }).EnumerateArray());

        Assert.Equal(
            ["inputs", "weather_years", "energy_limits", "risk_map"],
            Keys(exact).Except(Keys(Archive.Cases(campaign)[0]))
        );
        Assert.Equal(
            ["inputs", "weather_years", "convergence", "eue_distribution", "risk_map"],
            Keys(simulated).Except(Keys(Archive.Cases(campaign)[1]))
        );
        var method = simulated.GetProperty("inputs").GetProperty("method");
        Assert.Equal("monte-carlo", method.GetProperty("name").GetString());
        var refusal = Assert.Throws<QueryException>(() => campaign.Select(new CaseQuery { Case = 3 }));
        Assert.Contains("from 1 to 2", refusal.Message, StringComparison.Ordinal);

        static IEnumerable<string> Keys(JsonElement one) => one.EnumerateObject().Select(key => key.Name);
    }

    [Fact]
    public async Task Every_value_in_the_sql_view_is_in_the_json_too()
    {
        var campaign = await archive.RunTinyAsync(Archive.EveryFigure);

        var shown = Archive.Cases(campaign).EnumerateArray().ToList();

        Assert.All(CaseKey.All, key => Assert.Equal(CountInView(key), shown.Count(one => HasValue(one, key))));

        long CountInView(CaseKey key) => archive.Count($"results WHERE \"{key.Name}\" IS NOT NULL");

        static bool HasValue(JsonElement one, CaseKey key) =>
            one.TryGetProperty(key.Name, out var value) && value.ValueKind != JsonValueKind.Null;
    }
}
