namespace GenBatch.Studies.Tests.Paths;

public class SettingTests : StudyFolder
{
    [Theory]
    [InlineData("for: 0.1, mttr_h: 10", "for: 0.2", 0.2, 10)]
    [InlineData("mttf_h: 90, mttr_h: 10", "for: 0.2", 0.2, 10)]
    [InlineData("for: 0.1, mttf_h: 90", "for: 0.2", 0.2, 10)]
    [InlineData("for: 0.1, mttr_h: 10", "mttf_h: 40", 0.2, 10)]
    [InlineData("for: 0.1, mttf_h: 90", "mttr_h: 30", 0.1, 30)]
    [InlineData("mttf_h: 90, mttr_h: 10", "mttr_h: 30", 0.25, 30)]
    [InlineData("for: 0.1, mttr_h: 10", "for: 0.5, mttf_h: 7", 0.5, 7)]
    public void Setting_a_rate_or_a_time_always_takes_effect_and_keeps_the_repair_time_where_it_can(
        string written,
        string set,
        double rate,
        double mttrH
    )
    {
        var paths = set.Split(", ").Select(setting => "\"units[No. 2]." + setting.Replace(":", "\":"));
        string yaml = $$"""
            units: [{name: No. 2, capacity_mw: 9, {{written}} }]
            load: [1]
            scenarios:
              - {name: by paths, set: { {{string.Join(", ", paths)}} } }
              - {name: by a map, set: {"units[No. 2]": { {{set}} } } }
            """;
        var study = Read(yaml);

        foreach (var scenario in PointsOf(study).Skip(1))
        {
            var unit = OnlyAreaOf(scenario).Units[0];
            Assert.Equal(rate, unit.OutageRate().Value, precision: 12);
            Assert.Equal(mttrH, unit.RepairTimeH().Value, precision: 12);
        }
        Assert.Empty(study.Warnings);
    }

    [Theory]
    [InlineData("units..for", "is not a path. Write one like load.peak_mw, units.U400.for or units[No. 2].for.")]
    [InlineData("laod.peak_mw", "starts with an unknown key. Did you mean load?")]
    [InlineData("capacity_credit.metric", "must be the same for every case.")]
    [InlineData("system", "cannot differ between cases. Write a study for each system.")]
    [InlineData("areas.north.system", "cannot differ between cases. Write a study for each system.")]
    [InlineData("expansion.search", "must be the same for every case, since each has the same portfolios.")]
    [InlineData("expansion.candidates.N", "must be the same for every case, since each has the same portfolios.")]
    [InlineData("expansion.candidates.N.max", "must be the same for every case, since each has the same portfolios.")]
    [InlineData("expansion.candidates.N.name", "must be the same for every case, since each has the same portfolios.")]
    public void A_path_that_may_not_be_set_is_refused_in_a_whole_sentence(string path, string reason) =>
        Assert.Equal([$"3: \"{path}\" {reason}"], Errors($"{Small}sweep: {{{path}: [1]}}"));

    [Fact]
    public void A_swept_number_gets_one_spelling_but_a_name_keeps_its_letters()
    {
        var point = Read(Small + "sweep: {load.add_mw: [1e1], units.A.plant: [007]}").PointAt(0);

        Assert.Equal("""{"load.add_mw":10,"units.A.plant":"007"}""", point.Parameters);
    }
}
