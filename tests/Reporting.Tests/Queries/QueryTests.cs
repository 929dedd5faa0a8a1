using CsCheck;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Tests.Queries;

public sealed class QueryTests : IDisposable
{
    private const string Study = $$$"""
        { {{{Archive.Tiny}}},
          scenarios: [{name: gas, add: {units: [{name: 'No. 2 "B"', capacity_mw: 40, for: 0.1}]}},
            {name: "O'Hara", set: {outage_scale: 2}}],
          sweep: {load.peak_mw: [90, 110], 'units[No. 2 "B"].for': [0.30000000000000004]}}
        """;

    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Theory]
    [InlineData("lole_h < 0.2 and scenario = 'gas'", null, "3 4")]
    [InlineData("scenario = 'O''Hara'", null, "5 6")]
    [InlineData("scenario == \"O'Hara\" AND load.peak_mw>=1e2", null, "6")]
    [InlineData("case = 1 or case = 2 and case = 3", null, "1")]
    [InlineData("not (case = 1 or case between 3 and 5)", null, "2 6")]
    [InlineData("scenario not in ('gas', 'base')", null, "5 6")]
    [InlineData("scenario like 'g%'", null, "3 4")]
    [InlineData("delta_lole_h is null", null, "1 2")]
    [InlineData("delta_lole_h <-0.000001", null, "3 4")]
    [InlineData("peak_mw = load.peak_mw and case != 1 and case <> 2", "-case", "6 5 4 3")]
    [InlineData("units[No. 2 \"B\"].for = 0.30000000000000004 and case < 2", null, "1")]
    [InlineData("scenario = 'gas''; DROP TABLE cases; --'", null, "")]
    [InlineData(null, "load.peak_mw desc, -lole_h", "6 2 4 5 1 3")]
    [InlineData(null, "delta_lole_h", "4 3 5 6 1 2")]
    public async Task A_query_picks_and_orders_the_cases_that_it_says(string? where, string? sort, string expected) =>
        Assert.Equal(expected, Numbers(await archive.RunAsync(Study), new CaseQuery { Where = where, Sort = sort }));

    [Theory]
    [InlineData("lole < 3", "at character 1: there is no key \"lole\". Did you mean lole_h, lole_d or loss_days?")]
    [InlineData("zzzzqqq < 3", "there is no key \"zzzzqqq\". Keys include")]
    [InlineData("scenario = gas", "at character 12: there is no key \"gas\". Text goes in single quotes: 'gas'.")]
    [InlineData("lole_h < '2.4'", "lole_h is a number, and cannot be compared with text")]
    [InlineData("scenario = 3", "scenario is text, and cannot be compared with a number")]
    [InlineData("scenario = 'gas", "at character 12: this quote is never closed")]
    [InlineData("lole_h < 2,4", "at character 11: expected \"and\", \"or\", or the end")]
    [InlineData("lole_h < 1; DELETE FROM cases", "at character 11: ; has no meaning here")]
    [InlineData("(lole_h < 1", "expected \")\", but found the end")]
    [InlineData("lole_h", "expected a comparison after lole_h")]
    [InlineData("lole_h = null", "write lole_h is null")]
    [InlineData("lole_h < 1e999", "too large")]
    [InlineData("", "expected a key")]
    public async Task A_bad_condition_is_refused_with_the_place_and_the_reason(string where, string words)
    {
        var campaign = await archive.RunAsync(Study);

        Assert.Contains(words, RefusalOf(campaign, new CaseQuery { Where = where }), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Any_jumble_of_words_is_either_refused_or_answered()
    {
        var campaign = await archive.RunAsync(Study);
        const string Vocabulary = "lole_h best scenario load.peak_mw < = and or not in is null ( ) , 1 'a' \" -- like";
        string[] words = Vocabulary.Split(' ');
        string[] deep =
        [
            new string('(', 3000),
            string.Concat(Enumerable.Repeat("not ", 199)) + "best",
            $"{new string('(', 199)}best{new string(')', 199)}",
        ];

        Gen.Int[0, words.Length - 1]
            .Array[1, 7]
            .Select(picks => string.Join(' ', picks.Select(pick => words[pick])))
            .Sample(IsHandled, iter: 3000, threads: 1);

        Assert.All(deep, where => Assert.True(IsHandled(where)));

        bool IsHandled(string where) =>
            Record.Exception(() => Numbers(campaign, new CaseQuery { Where = where })) is null or QueryException;
    }

    [Fact]
    public async Task A_failed_case_is_never_among_the_safest_or_the_riskiest()
    {
        var campaign = archive.Fail(await archive.RunAsync(Study), 3);

        string safest = Numbers(campaign, new CaseQuery { Sort = "eue_mwh", Top = 5 });
        string riskiest = Numbers(campaign, new CaseQuery { Sort = "-eue_mwh", Top = 5 });

        Assert.DoesNotContain("3", safest, StringComparison.Ordinal);
        Assert.DoesNotContain("3", riskiest, StringComparison.Ordinal);
        Assert.Equal("3", Numbers(campaign, new CaseQuery { Where = "error is not null" }));
    }

    [Fact]
    public async Task Areas_ties_and_portfolios_can_be_asked_for_by_name()
    {
        var campaign = await archive.RunAsync(
            $$$"""
            areas: [{name: "St. Anne", {{{Archive.Tiny}}} }, {name: Zürich, {{{Archive.Tiny}}} }]
            method: {years: 200}
            ties: [{name: link, from: "St. Anne", to: Zürich, mw: 5}]
            expansion: {candidates: [{name: GT, area: Zürich, capacity_mw: 500, for: 0, max: 1}], target: {lole_h: 4}}
            """
        );
        const string OnlyZurichIsSafe = "areas.Zürich.lole_h = 0 and areas[St. Anne].lole_h > 0 and added.GT = 1";

        string refusal = RefusalOf(campaign, new CaseQuery { Sort = "ties.lnik.binding_h" });

        Assert.Equal("2", Numbers(campaign, new CaseQuery { Where = OnlyZurichIsSafe }));
        Assert.Equal("1", Numbers(campaign, new CaseQuery { Where = "best and ties.link.binding_h >= 0" }));
        Assert.Contains("Did you mean ties.link.binding_h?", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_reader_sees_one_moment_while_the_campaign_moves_on()
    {
        var campaign = await archive.RunAsync(Study);
        using var store = new ResultStore(archive.Database.Path);
        var seen = store.Open("latest", TestContext.Current.CancellationToken);

        archive.Rewind(campaign, cases: 2);

        Assert.Equal("1 2 3 4 5 6", Numbers(seen, CaseQuery.Everything));
    }

    private static string RefusalOf(StoredCampaign campaign, CaseQuery query) =>
        Assert.Throws<QueryException>(() => campaign.Select(query)).Message;

    private static string Numbers(StoredCampaign campaign, CaseQuery query) =>
        string.Join(' ', campaign.Matching(campaign.Select(query)).Select(row => row.Case));
}
