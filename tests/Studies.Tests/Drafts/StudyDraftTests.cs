using System.Text.RegularExpressions;

namespace GenBatch.Studies.Tests.Drafts;

public class StudyDraftTests : StudyFolder
{
    private const string Plants =
        "Plant Name,Generator ID,Technology,Nameplate Capacity (MW),Summer Capacity (MW),Status\n"
        + "Alder,1,Coal,520,500,OP\nBirch,1,\"Gas: CC, #2\",310,300,OP\nBirch,2,Wind,50,50,RE\nCedar,1,Coal,90,,OP";

    [Fact]
    public void Downloads_need_only_their_rates_typed_in()
    {
        var start = new DateTime(2023, 6, 5);
        var load = Enumerable
            .Range(0, 96)
            .Select(half => $"{start.AddMinutes(30 * half):yyyy-MM-dd HH:mm},9,{(half == 5 ? "" : "600")}");
        var sun = Enumerable
            .Range(0, 8760)
            .Select(hour => $"{new DateTime(2019, 1, 1).AddHours(hour):yyyy-MM-dd HH:mm},0.5");
        var draft = Draft(
            Plants,
            string.Join('\n', load.Prepend("time,RRP,Total demand")),
            Write("sun.csv", string.Join('\n', sun.Prepend("# A 1 kW array\ntime,electricity")))
        );
        string yaml = draft.ToYaml();

        Assert.True(draft.NeedsRates);
        Assert.Equal(3, Errors(yaml).Count);
        var area = OnlyAreaOf(Read(yaml.Replace("for: ,", "for: 5%,").Replace("scale: ", "scale: 200 ")).PointAt(0));
        Assert.Equal(850, area.InstalledMw());
        Assert.Equal(Enumerable.Repeat(600.0, 48), area.Load.Series.Years[0].Mw.ToArray());
        Assert.Equal(100, area.Profiles[0].Series.HighestMw * area.Profiles[0].Scale);
    }

    [Theory]
    [InlineData("Status", 800)]
    [InlineData("Technology", 800)]
    public void A_choice_in_a_comment_works_once_its_mark_is_taken_off(string key, double installedMw)
    {
        string yaml = Draft(Plants, "load\n500\n600").ToYaml().Replace("for: ,", "for: 5%,");

        Assert.Equal(installedMw, OnlyAreaOf(Read(yaml.Replace($"# {key}: ", $"{key}: ")).PointAt(0)).InstalledMw());
    }

    [Fact]
    public void What_cannot_be_told_is_left_open()
    {
        var draft = Draft("name,Units,mw,for\nA,4,800,0.1", "hour,North,South\n1,500,300\n2,600,400");
        string yaml = draft.ToYaml();

        Assert.False(draft.NeedsRates);
        Assert.Equal(2, draft.OpenChoices.Count);
        Assert.Contains("2 value columns", Assert.Single(Errors(yaml)));
        var area = OnlyAreaOf(Read(Regex.Replace(yaml, "# (column: South|capacity_is: total)", "$1")).PointAt(0));
        Assert.Equal((800, 400), (area.InstalledMw(), area.Load.Series.HighestMw));
    }

    [Fact]
    public void A_load_whose_step_changes_gets_a_common_step()
    {
        var minutes = Enumerable
            .Range(0, 30)
            .Select(hour => 60 * hour)
            .Concat(Enumerable.Range(60, 60).Select(half => 30 * half));
        var rows = minutes.Select(minute => $"{new DateTime(2024, 1, 1).AddMinutes(minute):yyyy-MM-dd HH:mm},500");
        var study = Read(Draft("name,mw,for\nA,800,0.1", string.Join('\n', rows.Prepend("time,load"))).ToYaml());

        Assert.Equal(60, OnlyAreaOf(study.PointAt(0)).Load.Series.Hours);
    }

    [Fact]
    public void A_file_that_is_not_there_is_refused() =>
        Assert.Throws<StudyException>(() => Draft(Plants, "load\n5", Path.Combine(Folder, "absent.csv")));

    private StudyDraft Draft(string units, string load, params string[] profiles) =>
        new(Path.Combine(Folder, "study.yaml"), Write("units: #1.csv", units), [Write("load.csv", load)], profiles);
}
