using GenBatch.Engine;

namespace GenBatch.Studies.Tests.Pras;

public sealed class ExportTests : StudyFolder
{
    private const string Certain = """
        whole_step_limits: true
        areas:
          - name: north
            load: {mw: [60, 95.5, 140, 30, 150, 160], scale: 1.1}
            units: [{name: G, capacity_mw: 40, count: 2, for: 0, rating: [1, 1, 0.5, 1, 1, 0.9]}]
            profiles: [{name: wind, mw: [20, -3, 0, 9, 0, 0]}]
            firm_import_mw: 5
            interruptible_loads:
              - {name: smelter, mw: 4, calls: 1, hours_per_call: 2}
              - {name: mill, mw: 3, called: when_short}
            storage:
              - {name: cell, power_mw: 10, energy_mwh: 25, efficiency: 0.8, initial_charge: 0.4,
                 self_discharge_per_h: 2%}
          - name: south
            load: [-5, 10, 10, 10, 40, 10]
            units: [{name: G, capacity_mw: 30, for: 0}]
            firm_export_mw: 2
            flexible_loads: [{name: heat, mw: 5, energy_mwh: 8, payback_within_h: 1, initial_debt: 0.5}]
            storage:
              - {name: lake, power_mw: 6, energy_mwh: 9, charge_mw: 0, inflow_mw: 2, intake_mw: 1, inflow_to: any_store}
        ties: [{name: a, from: south, to: north, mw: 12}, {name: b, from: north, to: south, mw: 3, reverse_mw: 9}]
        interfaces: [{name: both, from: north, to: south, mw: 2, reverse_mw: [30, 30, 15, 30, 30, 18]}]
        """;

    [Fact]
    public void A_system_with_every_kind_of_asset_loses_the_same_once_it_is_read_back()
    {
        var study = Read(Certain);
        var (again, notes) = Export(study);

        double lostMwh = IndicesOf(study.PointAt(0).System).EueMwh;
        Assert.InRange(lostMwh, 100, 300);
        Assert.Equal(lostMwh, IndicesOf(again).EueMwh, precision: 6);
        Assert.Contains("in kW and kWh", notes);
        Assert.Contains("v0.9.0", notes);
        Assert.Contains("G #1 (2)", Export(Read(Certain.Replace("30, for", "15, count: 2, for"))).Notes);
    }

    [Theory]
    [InlineData("for: 0.1, mttr_h: 0.2", "")]
    [InlineData("for: 0.1", "A repair time of 24 h was assumed")]
    [InlineData("for: [0.1, 0.5, 0.01, 1], mttr_h: 30", "")]
    [InlineData("mttf_h: [100, 2, 50, 9], mttr_h: 3, outage_factor: 1.5", "")]
    [InlineData("for: 0.1, mttr_h: 9, out_weeks: [1]", "")]
    public void Outages_keep_their_probability_in_every_step(string keys, string note)
    {
        var study = Read(
            $"units: [{{name: G, capacity_mw: 50, count: 2, {keys}}}]\nload: [10, 60, 70, 20]\noutage_scale: 0.9"
        );
        var (again, notes) = Export(study);

        var area = again.Areas.Single() with { Name = "" };
        Assert.Equal(ExactMwh(study.PointAt(0).System), ExactMwh(area), 1e-6);
        Assert.Equal(note, notes[..Math.Min(notes.Length, Math.Max(note.Length, 1))]);
    }

    [Theory]
    [InlineData("{units.A.derated_mw: [50], units.A.dfor: [0.1]}", "Derated states were left out")]
    [InlineData("{units.A.energy_mwh_per_week: [50]}", "energy_mwh_per_week was left out")]
    [InlineData("{load.uncertainty_pct: [5]}", "uncertainty_pct was left out")]
    [InlineData("{load.scale: [1.00001]}", "rounded to whole kW and kWh, by up to 0.0005 MW or MWh (regions/load)")]
    [InlineData("{load.add_mw: [2000000.5], units.A.count: [20000]}", "rounded to whole MW")]
    [InlineData("{method.name: [monte-carlo]}", "timing: steps")]
    public void What_is_rounded_or_left_out_is_said(string sweep, string words) =>
        Assert.Contains(words, Export(Read($"{Small}sweep: {sweep}")).Notes);

    [Fact]
    public void A_case_has_its_portfolio_and_one_weather_year()
    {
        Write("years.csv", "mild,cold\n90,110\n80,100\n");
        var study = Read(
            """
            units: [{name: A, capacity_mw: 100, for: 0}]
            load: {file: years.csv, years: all}
            expansion: {candidates: [{name: GT, capacity_mw: 7, for: 0, max: 2}], target: {lole_h: 0.1}}
            """
        );
        var (again, notes) = Export(study, caseNumber: 3, weatherYear: "cold");

        Assert.Equal((114, 110), (again.InstalledMw(), again.Areas[0].Load.Series.HighestMw));
        Assert.Contains("weather year cold alone", notes);
        Assert.Contains("no case 4", Assert.Throws<StudyException>(() => Export(study, 4)).Errors[0].Message);
        Assert.Contains("cold", Assert.Throws<StudyException>(() => Export(study, 1, "colt")).Errors[0].Message);
    }

    private static double ExactMwh(PowerSystem system) => Adequacy.Assess(system).Indices.EueMwh;

    private static Indices IndicesOf(PowerSystem system) =>
        Adequacy.Assess(system, new MonteCarlo { Years = 2 }).Indices;

    private (PowerSystem Again, string Notes) Export(Study study, long caseNumber = 1, string? weatherYear = null)
    {
        string path = Path.Combine(Folder, "out.pras");
        IReadOnlyList<string> notes;
        using (var file = File.Create(path))
            notes = PrasExport.Write(study, caseNumber, weatherYear, file);
        return (Study.Read(path).PointAt(0).System, string.Join('\n', notes));
    }
}
