using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Comparing;

/// <summary>A case and its match in the other campaign. One side is null if it has none.</summary>
/// <param name="SharesOutages">Both sides were simulated with one seed, so units of the same name failed alike.</param>
public sealed record CasePair(CaseRow? A, CaseRow? B, bool SharesOutages = false)
{
    public CaseRow Either => A ?? B ?? throw new InvalidOperationException("A pair has at least one case.");

    public string FoundIn =>
        A is null ? "b"
        : B is null ? "a"
        : "both";

    /// <returns>Null if a side is missing, has failed or lacks the index.</returns>
    public Change? ChangeIn(string key) =>
        A is not null && B is not null && Estimate.Of(A, key) is { } a && Estimate.Of(B, key) is { } b
            ? new Change(a, b)
            : null;
}

/// <summary>Two campaigns, with their cases matched by scenario, parameters and portfolio.</summary>
public sealed class Comparison(StoredCampaign a, StoredCampaign b)
{
    private const int CasesPerRead = 1000;

    public static IReadOnlyList<string> Indices { get; } = ["lole_h", "lole_d", "eue_mwh", "lolf"];

    public StoredCampaign A => a;

    public StoredCampaign B => b;

    public IReadOnlyList<InputDifference> Inputs => field ??= InputDifference.Between(a, b);

    /// <summary>In A's order, and then what only B has. Of B, only each case's identity and number are held in memory.</summary>
    public IEnumerable<CasePair> Pairs()
    {
        var unmatched = new Dictionary<(string Identity, int Repeat), long>();
        foreach (var row in b.Cases.All())
        {
            // A sweep may list a value twice.
            string identity = IdentityOf(row);
            for (int repeat = 0; !unmatched.TryAdd((identity, repeat), row.Case); )
                repeat++;
        }
        foreach (var rows in a.Cases.All().Chunk(CasesPerRead))
        {
            long?[] matches = Array.ConvertAll(rows, row => Claim(IdentityOf(row)));
            var others = b.Cases.Numbered(matches.OfType<long>()).ToDictionary(row => row.Case);
            foreach (var (row, match) in rows.Zip(matches))
            {
                yield return match is { } number
                    ? new CasePair(row, others[number], SharesOutages(row, others[number]))
                    : new CasePair(row, null);
            }
        }
        foreach (
            var row in unmatched
                .Values.Where(number => number > 0)
                .Order()
                .Chunk(CasesPerRead)
                .SelectMany(b.Cases.Numbered)
        )
        {
            yield return new CasePair(null, row);
        }

        long? Claim(string identity)
        {
            for (int repeat = 0; unmatched.TryGetValue((identity, repeat), out long number); repeat++)
            {
                unmatched[(identity, repeat)] = 0;
                if (number > 0)
                    return number;
            }
            return null;
        }
    }

    /// <summary>The same however the sweep or the candidates were ordered, and whatever else could have been built.</summary>
    private static string IdentityOf(CaseRow row) =>
        string.Join(
            '\0',
            [
                row.Scenario,
                .. Sorted(JsonEntries.Of(row.Text("parameters"))),
                "",
                .. row.Text("added") is { } added
                    ? Sorted(JsonEntries.Of(added).Where(entry => entry.Value is not 0.0))
                    : [],
            ]
        );

    private static IEnumerable<string> Sorted(IEnumerable<(string Name, object? Value)> entries) =>
        entries.Select(entry => $"{entry.Name}={entry.Value}").Order(StringComparer.Ordinal);

    private bool SharesOutages(CaseRow inA, CaseRow inB) =>
        inA["years"] is not null
        && inB["years"] is not null
        && (a.PointOf(inA).Method, b.PointOf(inB).Method) is (MonteCarlo first, MonteCarlo second)
        && first.Seed == second.Seed;
}
