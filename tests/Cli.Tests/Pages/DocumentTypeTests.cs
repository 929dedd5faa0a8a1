using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using GenBatch.Cli.Tests.Harness;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;

namespace GenBatch.Cli.Tests.Pages;

/// <summary>Holds the types against which the JavaScript is checked to the documents that are really sent.</summary>
public sealed class DocumentTypeTests
{
    private static readonly string ReportTypes = Read("src/Reporting/Web/types/report.d.ts");
    private static readonly string ApiTypes = Read("src/Scheduler/Pages/Web/types/api.d.ts");

    [Theory]
    [InlineData("ReportDocument", typeof(Report))]
    [InlineData("Section", typeof(Section))]
    [InlineData("Fact", typeof(Fact))]
    [InlineData("Grid", typeof(Grid))]
    [InlineData("GridColumn", typeof(GridColumn))]
    [InlineData("ChartView", typeof(ChartView))]
    [InlineData("Chart", typeof(Chart))]
    [InlineData("ChartAxis", typeof(ChartAxis))]
    [InlineData("ChartRule", typeof(ChartRule))]
    [InlineData("ChartSeries", typeof(ChartSeries))]
    [InlineData("Mark", typeof(Mark))]
    public void Each_key_declared_for_a_report_is_sent(string name, Type type) =>
        AssertAllSent(KeysDeclared(ReportTypes, name), ReportJson.Default.GetTypeInfo(type));

    [Theory]
    [InlineData("CampaignState", typeof(CampaignState))]
    [InlineData("WorkerState", typeof(WorkerState))]
    [InlineData("Listing<Row>", typeof(Listing<WorkerState>))]
    [InlineData("ApiProblem", typeof(ApiProblem))]
    public void Each_key_declared_for_the_API_is_sent(string name, Type type) =>
        AssertAllSent(KeysDeclared(ApiTypes, name), ApiJson.Default.GetTypeInfo(type));

    [Fact]
    public void Every_style_of_series_is_declared() =>
        Assert.Equal(Enum.GetNames<SeriesStyle>().ToHashSet(), ChoicesDeclared(ReportTypes, "SeriesStyle"));

    [Fact]
    public void Every_status_is_declared()
    {
        var constants = typeof(CampaignStatus).GetFields().Where(field => field.IsLiteral);
        var statuses = constants.Select(field => (string)field.GetRawConstantValue()).ToHashSet();
        Assert.Equal(statuses, ChoicesDeclared(ApiTypes, "CampaignStatus"));
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Sandbox.Repository, path));

    private static void AssertAllSent(HashSet<string> declared, JsonTypeInfo document)
    {
        Assert.NotEmpty(declared);
        Assert.Empty(declared.Except(document.Properties.Select(property => property.Name)));
    }

    private static HashSet<string> KeysDeclared(string types, string name)
    {
        string body = Regex.Match(types, $"interface {name} {{[^}}]*").Value;
        return FirstGroups(body, @"(\w+)\??:");
    }

    private static HashSet<string> ChoicesDeclared(string types, string name)
    {
        string union = Regex.Match(types, $"type {name} =[^;]*").Value;
        return FirstGroups(union, "\"(\\w+)\"");
    }

    private static HashSet<string> FirstGroups(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
