namespace GenBatch.Engine.Tests.Rules;

/// <summary>
/// The rules that a study file's reader checks first, and that a user of the library meets only here.
/// </summary>
public class VaryingRuleTests
{
    private static readonly Dictionary<string, Varying> Unsound = new()
    {
        ["just one of"] = new Varying { Constant = 1, Series = Series.Of([1]) },
        ["it needs 12"] = new Varying { ByMonth = [1] },
        ["it needs 24"] = new Varying { ByHour = [] },
        ["needs the points"] = Varying.Curve("heat"),
        ["out of order"] = Varying.Curve("heat", (5, 1), (5, 0.9)),
        ["pair of finite numbers"] = Varying.Curve("heat", (double.NaN, 1)),
        ["what they are a curve of"] = new Varying { Points = [new CurvePoint(0, 1)] },
        ["is -1 in February"] = new Varying { ByMonth = [1, -1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1] },
        ["no weather series has that name"] = Varying.Curve("heat", (0, 1)),
    };

    public static TheoryData<string> Words => [.. Unsound.Keys];

    [Theory]
    [MemberData(nameof(Words))]
    public void An_unsound_quantity_is_refused_with_its_key(string words)
    {
        var unit = new Unit("Alder", 100) { For = 0.1, Rating = Unsound[words] };
        var faults = Validation.CheckAll(new Area { Units = [unit], Load = LoadOf(50) });

        string message = Assert.Single(faults).Message;
        Assert.Contains("rating", message);
        Assert.Contains(words, message);
    }
}
