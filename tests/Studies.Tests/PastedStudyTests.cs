namespace GenBatch.Studies.Tests;

public class PastedStudyTests : StudyFolder
{
    private const string Clean =
        "name: \"a:\u00A0b\"\nunits:\n  - name: A\n    capacity_mw: 100\n    for: 0.1\nload: {mw: [50, 60]}\n";

    [Theory]
    [InlineData("units:", "units:\u00A0", "line 2")]
    [InlineData("capacity_mw: ", "capacity_mw:\u00A0", "line 4")]
    [InlineData("  - ", "\u00A0\u00A0-\u00A0", "line 3")]
    [InlineData("50, ", "50,\u202F", "line 6")]
    [InlineData("for: ", "for\u200B: ", "line 5")]
    public void An_odd_space_is_a_space_outside_quotes(string plain, string odd, string line)
    {
        var study = Read(Clean.Replace(plain, odd));

        Assert.Equal(Read(Clean).InputsOf(1), study.InputsOf(1));
        Assert.Equal("a:\u00A0b", study.Name);
        Assert.Contains($"{line}: A no-break space", Assert.Single(study.Warnings));
    }

    [Theory]
    [InlineData("```yaml\n", "```\n")]
    [InlineData("\n~~~\n", "~~~")]
    [InlineData("", "```")]
    public void A_markdown_fence_is_left_out(string before, string after)
    {
        var study = Read(before + Clean + after);

        Assert.Equal(Read(Clean).InputsOf(1), study.InputsOf(1));
        Assert.Contains("Markdown fence", Assert.Single(study.Warnings));
    }

    [Fact]
    public void Nothing_outside_a_fence_is_dropped_in_silence() =>
        Assert.StartsWith("9: This line is outside", Assert.Single(Errors($"```\n{Clean}```\noutage_scale: 2")));
}
