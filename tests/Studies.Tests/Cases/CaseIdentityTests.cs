using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Hashing;

namespace GenBatch.Studies.Tests.Cases;

public class CaseIdentityTests : StudyFolder
{
    private const string Everything = """
        areas:
          - name: a
            units:
              - {name: A, capacity_mw: 100, count: 2, for: 0.1, mttr_h: 10, derated_mw: 40, dfor: 0.1,
                 derated_mttr_h: 3, energy_mwh_per_week: 9, plant: P}
              - {name: B, capacity_mw: 5, mttf_h: 90, mttr_h: 10, maintenance_weeks: 2, forbidden_weeks: [3],
                 out_weeks: [1]}
            load: {mw: [50, 60], scale: 2, add_mw: 1, uncertainty_pct: 2}
            outage_scale: 1
            profiles: [{name: w, mw: [1, 2], scale: 3}]
            firm_import_mw: 4
            firm_export_mw: {mw: [1, 2], scale: 2}
            interruptible_loads: [{name: m, mw: 2, calls: 1, hours_per_call: 1}]
            emergency_assistance: [{name: n, states_mw: [9, 1], rates_per_h: [[0, 0.1], [0.2, 0]]}]
            storage:
              - {name: s, power_mw: 1, energy_mwh: 2, charge_mw: 3, efficiency: 0.8, initial_charge: 0.5, count: 1,
                 for: 0.1, mttr_h: 5}
          - {name: b, load: {mw: [3, 4], peak_mw: 7}}
        ties: [{name: t, from: a, to: b, mw: 1, reverse_mw: 2, for: 0.1, mttr_h: 4}]
        method: {name: monte-carlo, years: 10, seed: 1, target_cov: 0.1}
        """;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Anchors_merges_JSON_and_YAML_all_give_the_same_question()
    {
        const string Yaml = """
            units:
            - &gt {name: A, capacity_mw: 1_000, for: 10%, mttr_h: 10}
            - {<<: *gt, name: B}
            load: [50, 1500]
            """;
        const string Json = """
            {
              "load": {"mw": [5e1, 1500]},
              "units": [
                {"name": "B", "capacity_mw": 1000, "for": 0.1, "mttr_h": 10, "count": 1},
                {"name": "A", "capacity_mw": 1000, "for": 0.1, "mttr_h": 10}
              ],
              "method": {"name": "convolution", "years": 5}
            }
            """;

        Assert.Equal(Hashes(Read(Yaml)), Hashes(Read(Json, "study.json")));
    }

    [Fact]
    public void Every_value_that_can_change_a_result_changes_the_hash()
    {
        // The planned week is left as it is, since the period has only one.
        var numbers = Regex.Matches(Everything, @"(?<=[ \[])(?<!out_weeks: \[)(0\.\d|[1-9]\d*)\b");
        string[] studies = [Everything, Everything + "\nrisk_map: false", .. numbers.Select(WithLarger)];
        var hashes = Array.ConvertAll(studies, yaml => Hashes(Read(yaml))[0]);

        Assert.True(hashes.Length > 50);
        Assert.Distinct(hashes);
    }

    [Fact]
    public void A_study_that_is_sent_has_the_same_cases_without_its_files()
    {
        Write("load.csv", "hour,low,high\n1,10,30\n2,20,40\n");
        const string Yaml = """
            units: [{name: 007, capacity_mw: .5, for: 0}]
            load: {file: load.csv, column: low}
            sweep: {load.column: [low, high], units.007.count: [+1, 2]}
            """;
        var study = Read(Yaml);
        var sent = Study.From(study.ToDocument(), Cancellation);

        Assert.Equal(Hashes(study), Hashes(sent));
        Assert.Equal(Parameters(study), Parameters(sent));
    }

    [Fact]
    public void A_study_that_is_sent_opens_no_file()
    {
        string path = JsonSerializer.Serialize(Write("load.csv", "mw\n10\n20\n"));
        var document = new StudyDocument($$"""{"units": [], "load": {"file": {{path}} } }""", []);

        var refusal = Assert.Throws<StudyException>(() => Study.From(document, Cancellation));
        Assert.Contains("did not come with the study", refusal.Message);
    }

    /// <summary>
    /// A campaign is resumed only if its study is stored as the same text, which goes by the declared order.
    /// </summary>
    [Fact]
    public void The_columns_of_a_unit_table_are_stored_in_a_fixed_order()
    {
        const string Stored =
            "name,capacity_mw,count,for,mttf_h,mttr_h,derated_mw,dfor,derated_mttr_h,maintenance_weeks,"
            + "energy_mwh_per_week,plant,out_weeks,forbidden_weeks";
        Write("fleet.csv", $"{string.Join(',', Stored.Split(',').Reverse())}\n2,1,P,9,1,3,0.1,4,10,90,0.1,2,50,A\n");
        using var json = JsonDocument.Parse(Read("units: fleet.csv\nload: [1]").ToDocument().Json);

        var unit = json.RootElement.GetProperty("units")[0];
        Assert.Equal(Stored.Split(','), unit.EnumerateObject().Select(key => key.Name));
    }

    /// <summary><see cref="Everything"/>, with one of its numbers a little larger.</summary>
    private static string WithLarger(Match number)
    {
        bool isFraction = number.Value.Contains('.');
        string larger = isFraction
            ? number.Value + "1"
            : $"{int.Parse(number.Value, CultureInfo.InvariantCulture) + 1}";
        return Everything.Remove(number.Index, number.Length).Insert(number.Index, larger);
    }

    private static List<string> Parameters(Study study) => PointsOf(study).ConvertAll(point => point.Parameters);

    private static List<UInt128> Hashes(Study study) =>
        PointsOf(study).ConvertAll(point => new QuestionHasher().Of(point.QuestionFor(null)));
}
