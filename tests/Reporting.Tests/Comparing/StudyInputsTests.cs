using System.Text.Json;
using GenBatch.Reporting.Cases;

namespace GenBatch.Reporting.Tests.Comparing;

public sealed class StudyInputsTests
{
    private const string July = """{"$series": "ab", "$start": "2030-07-01"}""";

    [Theory]
    [InlineData(July, """{"$series": "ab"}""", true)]
    [InlineData(July, """{"$series": "ab", "$start": "2030-01-01"}""", false)]
    [InlineData("""{"$label": {"outage_scale": 2}, "$value": {"outage_scale": 2}}""", """{"outage_scale": 2}""", true)]
    public void What_an_earlier_release_stored_otherwise_is_no_difference(string a, string b, bool areAlike) =>
        Assert.Equal(areAlike, StudyInputs.AreAlike(JsonElement.Parse(a), JsonElement.Parse(b)));
}
