using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using GenBatch.Contracts.Hashing;
using GenBatch.Engine;

namespace GenBatch.Contracts.Tests.Hashing;

public sealed class QuestionHasherTests
{
    // The pins are hashes under this version, whatever the engine's is now. Raising that needs no new pins.
    private const string PinnedVersion = "1";

    private static readonly Dictionary<string, string> Pins = new()
    {
        ["defaults"] = "b4710731d98c9d47b2886433c7e8186b",
        ["assets with defaults"] = "06da6f0aa6ed3560c48aa6bb259c27bf",
        ["units"] = "d46986affbbc27b45a813e26fa753c22",
        ["assets"] = "36c7ed9e8b716cf7af4e08b6d43f53f4",
        ["areas"] = "b79e6e96d07c280c0582934f50fbd1c6",
        ["baseline"] = "be34f84baf54f0b4079f7268ca8979ea",
        ["binomial"] = "ee3cb9ab77b089198caed587e5b90d51",
        ["enumeration"] = "64c51b96c4b68248177d122513ffc1c3",
        ["genetic with defaults"] = "7610dac7e3de477263faf0faf8b55e59",
        ["genetic"] = "726489952d2f37d4e1accca5c9b9252b",
        ["kept schedule"] = "eb02a87443f6eebeeb578fc3467d0464",
        ["mean peak"] = "8b3bc1632921aba0f22bcb1041381986",
        ["calibrated"] = "e8eba5e37f6d28a8bbabe23796758440",
        ["weather"] = "9d07a8aad66ee3119ea9848a90115c68",
        ["pras"] = "16c66fcddcdd17ecb9ac80eb6997ddb1",
        ["flexibility"] = "917f7b36da29d6f1105789b5613bd2f3",
    };

    public static TheoryData<string> Samples => [.. SampleQuestions.All().Keys];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_question_keeps_the_hash_that_its_results_are_stored_under(string sample)
    {
        string hash = $"{new QuestionHasher(PinnedVersion).Of(SampleQuestions.All()[sample]):x32}";

        Assert.True(Pins.ContainsKey(sample), $"Pin the new sample: [\"{sample}\"] = \"{hash}\",");
        Assert.True(
            hash == Pins[sample],
            $"""
            The hash of "{sample}" is now {hash}, so stored results would no longer be reused.
            Undo what changed it: a property that was renamed or moved, a changed default, or a new option of a method
            that is not null by default. Change a pin only together with raising Adequacy.EngineVersion.
            """
        );
    }

    [Fact]
    public void Every_property_of_the_model_is_hashed()
    {
        var survey = new PropertySurvey(SampleQuestions.All().Values);

        Assert.True(
            survey.Unhashed.Count == 0,
            $"""
            Changing these changed no hash: {string.Join(", ", survey.Unhashed)}.
            Add a sample question that uses each. If that is not enough, QuestionHasher must write it when it is set,
            or a question that uses it would be given the stored result of one that does not.
            """
        );
    }

    [Fact]
    public void Every_method_has_a_sample() =>
        Assert.Empty(Method.Kinds.Except(SampleQuestions.All().Values.Select(question => question.Method.Kind)));

    [Fact]
    public void Results_of_one_engine_version_are_not_reused_by_another()
    {
        var question = SampleQuestions.All()["defaults"];
        var hash = new QuestionHasher().Of(question);

        Assert.Equal(hash, new QuestionHasher(Adequacy.EngineVersion).Of(question));
        Assert.NotEqual(hash, new QuestionHasher("0").Of(question));
    }

    [Fact]
    public void An_order_that_has_no_meaning_does_not_change_the_hash()
    {
        var question = SampleQuestions.All()["areas"];
        var system = question.System;
        var reversed = new PowerSystem([.. system.Areas.Reverse()]) { Ties = [.. system.Ties.Reverse()] };
        var hasher = new QuestionHasher();

        Assert.Equal(hasher.Of(question), hasher.Of(question with { System = reversed }));
    }

    [Fact]
    public void A_new_property_is_written_only_when_it_is_not_the_default()
    {
        var resolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(HashedJson.LeaveOutNewDefaults);
        var options = new JsonSerializerOptions { TypeInfoResolver = resolver };
        var untouched = new Reservoir("lake") { Inflows = new List<double>() };
        var changed = new Reservoir("lake") { Share = 0, Inflows = [2] };

        Assert.Equal("""{"Name":"lake"}""", JsonSerializer.Serialize(untouched, options));
        Assert.Equal("""{"Name":"lake","Share":0,"Inflows":[2]}""", JsonSerializer.Serialize(changed, options));
    }

    private sealed record Reservoir(string Name)
    {
        public double Share { get; init; } = 1;

        public IReadOnlyList<double> Inflows { get; init; } = [];
    }
}
