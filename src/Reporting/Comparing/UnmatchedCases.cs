using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Cases;

namespace GenBatch.Reporting.Comparing;

/// <summary>
/// A campaign's cases that have yet to be matched. Only each one's identity and number are held in memory.
/// </summary>
internal sealed class UnmatchedCases
{
    // Cases are numbered from 1.
    private const long Taken = 0;

    // A sweep may list a value twice, so cases of one identity are told apart by how many came before.
    private readonly Dictionary<(string Identity, int Repeat), long> numbers = [];

    public UnmatchedCases(IEnumerable<CaseRow> rows)
    {
        foreach (var row in rows)
        {
            string identity = IdentityOf(row);
            int repeat = 0;
            while (!numbers.TryAdd((identity, repeat), row.Case))
                repeat++;
        }
    }

    /// <summary>The numbers of the cases that nothing matched, in order.</summary>
    public IEnumerable<long> Remaining => numbers.Values.Where(number => number != Taken).Order();

    /// <summary>Takes the first case that matches one of the other campaign.</summary>
    /// <returns>Its number, or null if none is left that matches.</returns>
    public long? TakeMatchOf(CaseRow other)
    {
        string identity = IdentityOf(other);
        int repeat = 0;
        while (numbers.TryGetValue((identity, repeat), out long number))
        {
            if (number != Taken)
            {
                numbers[(identity, repeat)] = Taken;
                return number;
            }
            repeat++;
        }
        return null;
    }

    /// <summary>
    /// The same however the sweep or the candidates were ordered, and whatever else could have been built.
    /// </summary>
    private static string IdentityOf(CaseRow row)
    {
        var settings = JsonEntries.Of(row.Parameters);
        var built = row.Added is null ? [] : JsonEntries.Of(row.Added).FindAll(entry => entry.Value is not 0.0);
        return string.Join('\0', [row.Scenario, .. Sorted(settings), "", .. Sorted(built)]);
    }

    private static IEnumerable<string> Sorted(List<(string Name, object? Value)> entries) =>
        entries.Select(entry => $"{entry.Name}={entry.Value}").Order(StringComparer.Ordinal);
}
