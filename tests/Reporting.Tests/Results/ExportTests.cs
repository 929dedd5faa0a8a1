using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Results;
using GenBatch.Studies;

namespace GenBatch.Reporting.Tests.Results;

public sealed class ExportTests : IDisposable
{
    private const string Units = "units: [{name: G, capacity_mw: 50.1, count: 3, for: 0.1, mttr_h: 10}]\n";
    private readonly Archive archive = new();

    public ExportTests()
    {
        archive.Write("dry.csv", "time;mw\n" + Rows(hour => $"2031-01-01 {hour:00}:00;{100 + hour},123456789"));
        archive.Write("wet year.csv", "time;mw\n" + Rows(hour => $"2031-01-01 {hour:00}:00;{90 + hour},1"));
        archive.Write(
            "years.csv",
            "hour,\"=dry, \"\"hot\"\"\",wet\n" + Rows(hour => $"{hour + 1},{100 + hour / 3.0},{80 + hour % 5}")
        );
        archive.Write("plain.csv", "hour,1999,2000\n" + Rows(hour => $"{hour + 1},{100 + hour / 7.0},{80 + hour % 5}"));
        archive.Write(
            "units.csv",
            "name,capacity_mw,for,mttr_h\n007,60,0.05,20\nnull,70,0.04,30\n\"a: [b], #c\",1e1,0.3,5\n"
        );

        static string Rows(Func<int, string> row) =>
            string.Concat(Enumerable.Range(0, 24).Select(hour => row(hour) + "\n"));
    }

    public void Dispose() => archive.Dispose();

    [Theory]
    [InlineData("{system: rbts, sweep: {load.peak_mw: {from: 180, to: 180.3, step: 0.1}}}")]
    [InlineData(Units + "load: {mw: [100, 0.30000000000000004, 120], step_minutes: 30}")]
    [InlineData(Units + "load: {file: years.csv, years: all, peak_mw: 140}\nmethod: {name: monte-carlo, years: 300}")]
    [InlineData(
        Units
            + "load: {file: plain.csv, years: all}\nprofiles: [{name: wind, file: dry.csv, scale: 0.1}]\n"
            + "firm_import_mw: {file: dry.csv, scale: 0.01}"
    )]
    [InlineData(Units + "load: dry.csv\nsweep: {load.file: [dry.csv, wet year.csv]}")]
    [InlineData(Units + "load: dry.csv\nsweep: {load: [{file: plain.csv, years: all}, wet year.csv, {mw: [1, 200]}]}")]
    [InlineData(
        Units
            + "load: {file: years.csv, column: wet}\n"
            + "scenarios: [{name: s, set: {load.file: plain.csv, load.column: '1999'}}]"
    )]
    [InlineData(Units + "load: {file: plain.csv, column: '1999'}\nsweep: {'load[column]': ['1999', '2000']}")]
    [InlineData(
        "units: units.csv\nload: dry.csv\nmethod: {name: monte-carlo, years: 300}\nsweep: {'units.007.for': [0.1, 0.2]}"
    )]
    [InlineData(Units + "load: dry.csv\nsweep: {units: [units.csv, [{name: X, capacity_mw: 120, for: 0.1}]]}")]
    [InlineData(
        Units
            + """
                name: "- a: {b} # 'c' \"d\"\n\u001b[31m ☃ 🙂 "
                load: dry.csv
                scenarios: [{name: "true"}, {name: "~"}, {name: "1e3"}, {name: " x "}, {name: "*a"}, {name: "y "},
                  {name: "<<", retire: [{name: G, count: 1}]}]
                """
    )]
    [InlineData(
        """
            areas:
              - {name: No. 1, units: units.csv, load: dry.csv}
              - {name: b, load: {mw: [1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,9]}}
            ties: [{name: t, from: No. 1, to: b, mw: 5}]
            method: {years: 200}
            sweep: {"areas[No. 1].load.file": [dry.csv, wet year.csv]}
            expansion:
              candidates: [{name: store, kind: storage, area: b, power_mw: 5, energy_mwh: 5, max: 1}]
              target: {eue_mwh: 1000}
            """
    )]
    public async Task An_exported_study_gives_the_same_bits_in_a_new_database(string study)
    {
        var original = await archive.RunAsync(study);
        using var elsewhere = new Archive();

        string exported = StudyExport.Write(original.Study, elsewhere.PathOf("export"), original.Info.EngineVersion);
        var again = await elsewhere.RunFileAsync(exported);

        Assert.Equal(original.Info.Name, again.Info.Name);
        Assert.Equal(ResultsOf(original), ResultsOf(again));
        Assert.Equal(Hashes(archive), Hashes(elsewhere));
    }

    [Fact]
    public async Task An_ordinary_series_is_exported_as_a_table_that_people_can_open()
    {
        var campaign = await archive.RunAsync(Units + "load: {file: plain.csv, years: all}");

        StudyExport.Write(campaign.Study, archive.PathOf("export"), "1");

        Assert.StartsWith(
            "step,\"1999\",\"2000\"\n1,100,80\n",
            File.ReadAllText(archive.PathOf("export/data1-plain.csv")),
            StringComparison.Ordinal
        );
        Assert.Throws<IOException>(() => StudyExport.Write(campaign.Study, archive.PathOf("export"), "1"));
    }

    /// <summary>Everything but <c>parameters</c>, where a swept file has its new name.</summary>
    private static List<object> ResultsOf(StoredCampaign campaign)
    {
        var keys = CaseKey.All.Except([CaseKey.Parameters]).ToList();
        var results = new List<object>();
        foreach (var row in campaign.Cases.All())
        {
            results.AddRange(keys.Select(key => key.ValueIn(row)));
            results.Add(campaign.Cases.DetailsOf(row.Case));
        }
        return results;
    }

    private static List<string> Hashes(Archive of) =>
        of.Database.Query("SELECT hex(hash) FROM outcomes ORDER BY hash", row => row.Text(0));
}
