using System.Globalization;
using System.Text.Json;
using ClosedXML.Excel;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Tests.Results;

public sealed class CaseFileTests : IDisposable
{
    private const string Formulas = $$$"""
        { {{{Archive.Tiny}}}, sweep: {load.peak_mw: [100.1]}, scenarios: [{name: "=1+1"}, {name: "@SUM(A1), \"x\""}, {name: "bell\a"}] }
        """;

    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Fact]
    public async Task Csv_keeps_every_digit_and_never_starts_a_cell_with_a_formula()
    {
        var campaign = await archive.RunAsync(Formulas);
        string hours = campaign.Cases.All().First().Number("lole_h")!.Value.ToString("R", CultureInfo.InvariantCulture);

        string csv = Archive.Text(
            campaign,
            DataFormat.Csv,
            new CaseQuery { Columns = "scenario, load.peak_mw, lole_h", Top = 3 }
        );

        Assert.Equal(
            $"scenario,load.peak_mw,lole_h\nbase,100.1,{hours}\n'=1+1,100.1,{hours}\n\"'@SUM(A1), \"\"x\"\"\",100.1,{hours}\n",
            csv
        );
    }

    [Fact]
    public async Task A_workbook_has_numbers_with_the_same_bits_and_names_as_text()
    {
        var campaign = await archive.RunAsync(Formulas);
        using var file = new MemoryStream();

        await CaseFile.WriteAsync(
            file,
            campaign,
            campaign.Select(new CaseQuery { Columns = "scenario,lole_h" }),
            DataFormat.Xlsx
        );

        using var workbook = new XLWorkbook(file);
        var cases = workbook.Worksheet("Cases");
        Assert.Equal(
            ["scenario", "base", "=1+1", "@SUM(A1), \"x\"", "bell\uFFFD"],
            cases.Column(1).CellsUsed().Select(cell => cell.GetText())
        );
        Assert.Equal(campaign.Cases.All().First().Number("lole_h"), cases.Cell("B2").GetDouble());
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public async Task Rows_past_the_limit_of_a_sheet_go_on_in_the_next()
    {
        using var file = new MemoryStream();

        await WorkbookRows.WriteAsync(
            file,
            [
                new Sheet(
                    "Cases",
                    ["case"],
                    [
                        [1L],
                        [2L],
                        [3L],
                        [4L],
                        [5L],
                    ]
                ),
            ],
            rowsPerSheet: 2
        );

        using var workbook = new XLWorkbook(file);
        Assert.Equal(
            ["Cases: case 1 2", "Cases 2: case 3 4", "Cases 3: case 5"],
            workbook.Worksheets.Select(sheet =>
                $"{sheet.Name}: {string.Join(' ', sheet.CellsUsed().Select(cell => cell.GetString()))}"
            )
        );
    }

    [Fact]
    public async Task One_case_in_full_keeps_the_usual_shape_and_adds_what_it_has()
    {
        archive.Write("years.csv", "dry,wet\n" + string.Concat(Enumerable.Repeat("110,90\n", 48)));
        var campaign = await archive.RunAsync(
            """
            units: [{name: G, capacity_mw: 50, count: 2, for: 0.1, mttr_h: 10}, {name: H, capacity_mw: 30, for: 0, energy_mwh_per_week: 20}]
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
        Assert.Equal(
            "monte-carlo",
            simulated.GetProperty("inputs").GetProperty("method").GetProperty("name").GetString()
        );
        Assert.Contains(
            "from 1 to 2",
            Assert.Throws<QueryException>(() => campaign.Select(new CaseQuery { Case = 3 })).Message,
            StringComparison.Ordinal
        );

        static IEnumerable<string> Keys(JsonElement one) => one.EnumerateObject().Select(key => key.Name);
    }

    [Fact]
    public async Task Every_value_in_the_sql_view_is_in_the_json_too()
    {
        var campaign = await archive.RunAsync(
            $$$"""
            { {{{Archive.Tiny}}}, method: {years: 100, population: 2, generations: 1}, scenarios: [{name: worse, set: {outage_scale: 2}}],
              sweep: {method.name: [convolution, enumeration, genetic, monte-carlo]}, capacity_credit: {metric: eue_mwh},
              expansion: {candidates: [{name: GT, capacity_mw: 5, for: 0, max: 1, cost: 3}], target: {lole_h: 1}} }
            """
        );

        var shown = Archive.Cases(campaign).EnumerateArray().ToList();

        Assert.All(Contracts.Campaigns.CaseKey.All, key =>
            Assert.Equal(
                archive.Count($"results WHERE \"{key.Name}\" IS NOT NULL"),
                shown.Count(one => one.TryGetProperty(key.Name, out var value) && value.ValueKind != JsonValueKind.Null)
            )
        );
    }
}
