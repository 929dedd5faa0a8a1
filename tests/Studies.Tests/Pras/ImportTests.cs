using GenBatch.Engine;
using GenBatch.Tests.Support;
using static GenBatch.Tests.Support.PrasDraft;

namespace GenBatch.Studies.Tests.Pras;

/// <summary>Each file has 100 MW in region A that never fails, unless it says otherwise.</summary>
public sealed class ImportTests : StudyFolder
{
    private const long NoLimit = uint.MaxValue;

    [Fact]
    public void A_file_is_a_study_by_itself_in_ordinary_keys()
    {
        var draft = new PrasDraft(50, 60).With("timestep_length", 30).With("timestep_unit", "min").AddLines(NoLimit);
        draft.Add("generators", new Asset("Wind", "VRE", "B"), new Asset("Coal", "Thermal", "A"));
        draft.Set("generators/capacity", [10u, 40u], [100u]).Set("generators/failureprobability", [0.0], [0.01]);
        draft.Set("generators/repairprobability", [1.0], [0.25]);

        var study = Study.Reopen(Open(draft).ToDocument());

        var system = study.PointAt(0).System;
        Assert.Equal(("grid", SimulationTiming.Steps), (study.Name, ((MonteCarlo)study.PointAt(0).Method).Timing));
        Assert.Equal(
            new Unit("Coal", 100)
            {
                Type = "Thermal",
                MttfH = 50,
                MttrH = 2,
            },
            system.Areas[0].Units.Single()
        );
        var wind = new Unit("Wind", 40)
        {
            Type = "VRE",
            For = 0,
            Rating = Series.Of([0.25, 1], stepMinutes: 30),
        };
        Assert.Equal(wind, system.Areas[1].Units.Single());
        Assert.Equal(new DateTime(2025, 1, 7, 6, 0, 0), system.Areas[0].Load.Start);
        Assert.Equal(new Tie("In", "B", "A", 10) { ReverseMw = 2 }, system.Ties[0]);
        Assert.Empty(system.Interfaces);
    }

    [Theory]
    [InlineData(NoLimit, 5)]
    [InlineData(20, 10)]
    public void An_interface_carries_the_lesser_of_its_limit_and_its_lines(long interfaceMw, double lostMwh)
    {
        var draft = new PrasDraft(30).Add("generators", new Asset("Coal", "", "B")).Set("generators/capacity", [100]);
        AssertLoses(draft.AddLines(interfaceMw), lostMwh);
    }

    [Fact]
    public void Probabilities_are_those_of_the_step_that_is_entered()
    {
        var draft = new PrasDraft(10, 10, 10, 10).Set("generators/failureprobability", [0.0, 1, 0, 0]);
        AssertLoses(draft.Set("generators/repairprobability", [1.0, 0, 0, 1]), 0, 10, 10, 0);
    }

    [Fact]
    public void An_asset_with_no_probabilities_at_all_starts_out_as_in_PRAS_with_a_warning()
    {
        var draft = new PrasDraft(10, 10, 10).Set("generators/repairprobability", [0.0, 0, 1]);
        AssertLoses(draft, 10, 10, 0);
        Assert.Contains("both 0 for \"Coal\"", Assert.Single(Open(draft).Warnings));
    }

    [Fact]
    public void A_store_starts_empty_unless_it_says_otherwise_and_leaks_on_the_way_into_the_first_step()
    {
        var draft = new PrasDraft(100, 120).AddStore("storages", "Cell", NoLimit, 40);
        AssertLoses(draft.Set("storages/carryoverefficiency", [0.5]), 0, 20);
        AssertLoses(draft.Put("storages/initialsoc", Enumerable.Repeat(1.0, 1).ToArray()), 0, 10);
    }

    [Fact]
    public void A_generator_storage_has_its_own_limits_and_loses_its_inflow_on_outage()
    {
        // It keeps half of the 8 MW that it can take in, and then has 3 MW of stored energy beside its inflow.
        const string Group = "generatorstorages";
        var draft = new PrasDraft(112, 100, 110, 110)
            .AddStore(Group, "Dam", 8, 100)
            .Set($"{Group}/inflow", [20, 20, 2, 0]);
        draft
            .Set($"{Group}/gridinjectioncapacity", [12])
            .Set($"{Group}/dischargecapacity", [3])
            .Set($"{Group}/chargeefficiency", [0.5]);
        draft.Set($"{Group}/failureprobability", [0.0, 1, 0, 0]).Set($"{Group}/repairprobability", [1.0, 0, 1, 1]);
        AssertLoses(draft, 0, 0, 5, 9);
    }

    [Fact]
    public void A_generator_storage_that_can_hold_nothing_is_a_unit_and_names_that_clash_are_numbered()
    {
        var draft = new PrasDraft(110, 110).AddStore("generatorstorages", "Coal", 0, 100);
        draft.Set("generatorstorages/inflow", [30, 4]).Set("generatorstorages/gridinjectioncapacity", [8]);
        AssertLoses(draft, 2, 6);
        var study = Open(draft);
        Assert.Equal(["Coal", "Coal (2)"], study.PointAt(0).System.Areas[0].Units.Select(unit => unit.Name));
        Assert.Contains("is called \"Coal (2)\"", study.Warnings[0]);
    }

    [Theory]
    [InlineData(0, new long[] { 2 }, new[] { 0.0, 0, 10, 0, 10 })]
    [InlineData(-1, new long[] { 2 }, new[] { 0.0, 0, 0, 0, 0 })]
    [InlineData(1, new long[] { 2 }, new[] { 0.0, 5, 30, 0, 10 })]
    [InlineData(0, new long[] { 1, 0, 2, 9, 0 }, new[] { 0.0, 0, 0, 10, 10 })]
    public void Demand_response_follows_its_interest_and_its_period(double interest, long[] period, double[] lostMwh) =>
        AssertLoses(new PrasDraft(110, 100, 100, 100, 110).AddDemandResponse(10, 15, interest, period), lostMwh);

    [Fact]
    public void A_study_adjusts_the_file_by_name_and_asks_its_questions_of_it()
    {
        PathOf(new PrasDraft(90, 120).AddLines(NoLimit));
        var study = Read(
            """
            system: grid.pras
            areas:
              - {name: A, load: {scale: 2}, units: [{name: Coal, count: 2}, {name: Gas, capacity_mw: 5, for: 0}]}
            scenarios: [{name: closed, retire: {type: thermal}}]
            sweep: {areas.*.load.add_mw: [0, 10]}
            """
        );
        double[] lostMwh =
        [
            .. PointsOf(study).Select(point => Adequacy.Assess(point.System, point.Method).Indices.EueMwh),
        ];
        Assert.Equal([35, 62, 410, 450], lostMwh);
    }

    [Theory]
    [InlineData("system: gird.pras", "did you mean \"grid.pras\"")]
    [InlineData("areas: [{name: A, system: grid.pras}]", "only at the top")]
    [InlineData("system: grid.pras\nload: {scale: 2}", "load belongs inside each area")]
    [InlineData("system: grid.pras\nsweep: {areas.A.load.column: [x]}", "needs a series that comes from a table")]
    public void A_slip_is_named(string yaml, string words)
    {
        PathOf(new PrasDraft(1));
        Assert.Contains(words, Errors(yaml)[0]);
    }

    [Fact]
    public void A_study_that_was_sent_opens_no_file()
    {
        string json = System.Text.Json.JsonSerializer.Serialize(new { system = PathOf(new PrasDraft(1)) });
        Assert.Contains(
            "opens no files",
            Assert
                .Throws<StudyException>(() => Study.FromJson(json, TestContext.Current.CancellationToken))
                .Errors[0]
                .Message
        );
    }

    private string PathOf(PrasDraft draft) => draft.WriteTo(Path.Combine(Folder, "grid.pras"));

    private Study Open(PrasDraft draft) => Study.Read(PathOf(draft));

    private void AssertLoses(PrasDraft draft, params double[] mwhByHour)
    {
        var system = Open(draft).PointAt(0).System;
        var answer = Adequacy.Assess(new Question(system, new MonteCarlo { Years = 4 }) { RiskMap = true });
        Assert.Equal(mwhByHour, answer.RiskMap.EueMwh[0].Take(mwhByHour.Length).Select(mwh => Math.Round(mwh, 6)));
    }
}
