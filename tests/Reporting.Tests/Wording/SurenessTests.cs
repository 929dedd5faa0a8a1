using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tests.Wording;

/// <summary>No figure that a method could have got wrong is shown as if it were exact.</summary>
public sealed class SurenessTests : IDisposable
{
    private const string Simulated = "method: {name: monte-carlo, years: 2000}";
    private const double TinyLoadMwh = 60 + 110 + 90 + 70;
    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Fact]
    public async Task A_simulated_case_in_full_marks_every_figure_but_the_facts()
    {
        var figures = FiguresOf(await archive.RunTinyAsync(Simulated));

        Assert.Equal(
            ["lolp", "lole_h", "lole_d", "eue_mwh", "neue_ppm", "eir", "lolf", "loss_days"],
            KeysMarked(figures, "±")
        );
        Assert.Equal(
            ["duration_h", "energy_per_event_mwh", "load_per_event_mw", "eue_p95_mwh", "eue_cvar95_mwh"],
            KeysMarked(figures, "≈")
        );
        Assert.Equal(
            ["hours", "installed_mw", "peak_mw", "years", "loss_years", "reserve_margin"],
            KeysUnmarked(figures)
        );
        Assert.Contains("≈ without ± marks an estimate whose error is not known.", figures.Notes);
    }

    [Fact]
    public async Task An_exact_case_in_full_marks_nothing()
    {
        var figures = FiguresOf(await archive.RunTinyAsync("method: convolution"));

        Assert.Equal(figures.Table.Columns[^1].Cells, KeysUnmarked(figures));
        Assert.Single(figures.Notes);
    }

    [Fact]
    public async Task The_errors_of_the_shares_are_those_of_lole_and_eue_scaled()
    {
        var row = (await archive.RunTinyAsync(Simulated)).CaseAt(1);

        double shareSe = row[Figure.EueMwhSe].Value / TinyLoadMwh;
        Assert.Equal(row[Figure.LoleHSe].Value / 4, Estimate.Of(row, Figure.Lolp).Value.Se, 1e-15);
        Assert.Equal(shareSe * 1e6, Estimate.Of(row, Figure.NeuePpm).Value.Se, 1e-9);
        Assert.Equal(shareSe, Estimate.Of(row, Figure.Eir).Value.Se, 1e-15);
    }

    [Fact]
    public async Task A_simulation_that_saw_no_loss_claims_no_certainty()
    {
        var row = (await archive.RunTinyAsync($"{Simulated}, outage_scale: 1e-9")).CaseAt(1);

        Figure[] unseen = [Figure.Lolp, Figure.NeuePpm, Figure.EueP95Mwh, Figure.EueCvar95Mwh];
        Assert.All(unseen, figure => Assert.Equal("none seen", FigureText.Of(row, figure)));
        Assert.Equal("≈ 1.00", FigureText.Of(row, Figure.Eir));
    }

    [Fact]
    public async Task Chosen_columns_and_areas_carry_the_same_marks()
    {
        var campaign = await archive.RunAsync(
            $"{{areas: [{{name: a, {Archive.Tiny}}}, {{name: b, {Archive.Tiny}}}], {Simulated}}}"
        );
        var query = new CaseQuery { Columns = "lolp, areas.a.lolp, areas.b.eir, duration_h, areas.a.duration_h" };

        var table = CaseListing.Of(campaign, campaign.Select(query)).Sections[0].Table;

        var cells = table.Columns.Select(column => column.Cells[0]).ToList();
        Assert.All(cells[..3], cell => Assert.Contains(" ± ", cell, StringComparison.Ordinal));
        Assert.All(cells[3..], cell => Assert.StartsWith("≈ ", cell, StringComparison.Ordinal));
    }

    [Fact]
    public void A_simulated_difference_with_no_error_is_an_estimate()
    {
        var row = new CaseRow(2, "storage", "{}", "monte-carlo");
        row.Figures[Figure.EueMwh] = 10;
        row.Figures[Figure.DeltaLoleH] = 1.23456;

        Assert.Equal("≈ +1.23", FigureText.Of(row, Figure.DeltaLoleH));
    }

    [Theory]
    [InlineData(Certainty.LowerBound, 1.09196, "≥ 1.091")]
    [InlineData(Certainty.LowerBound, 0.3, "≥ 0.3000")]
    [InlineData(Certainty.LowerBound, 12345.9, "≥ 12,345")]
    [InlineData(Certainty.LowerBound, 0, "≥ 0")]
    [InlineData(Certainty.Unmeasured, 12345.9, "≈ 12,300")]
    [InlineData(Certainty.Unmeasured, 9.996, "≈ 10.0")]
    [InlineData(Certainty.Unmeasured, 0.000012345, "≈ 1.23e-5")]
    [InlineData(Certainty.Unmeasured, 0, "≈ 0")]
    public void A_lower_bound_is_rounded_down_and_an_estimate_to_three_digits(
        Certainty certainty,
        double value,
        string shown
    ) => Assert.Equal(shown, FigureText.Of(new Estimate(value, certainty)));

    [Fact]
    public void A_share_near_one_keeps_the_digits_that_its_error_reaches() =>
        Assert.Equal("0.9999231 ± 0.0000018", NumberText.NearOneWithError(0.99992312, 1.84e-6));

    private static Section FiguresOf(StoredCampaign campaign) =>
        CaseReport.Of(campaign, campaign.CaseAt(1), withCharts: false).Sections[0];

    private static List<string> KeysMarked(Section figures, string mark) =>
        KeysWhere(figures, value => value.Contains(mark, StringComparison.Ordinal));

    private static List<string> KeysUnmarked(Section figures) =>
        KeysWhere(figures, value => !value.AsSpan().ContainsAny("±≈≥"));

    private static List<string> KeysWhere(Section figures, Func<string, bool> isWanted)
    {
        var values = figures.Table.Columns[1].Cells;
        return [.. figures.Table.Columns[^1].Cells.Where((_, row) => isWanted(values[row]))];
    }
}
