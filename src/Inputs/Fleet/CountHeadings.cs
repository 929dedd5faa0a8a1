using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Fleet;

/// <summary>The many ways to head a count of machines. One that is passed over shrinks the fleet.</summary>
internal static class CountHeadings
{
    private const string WordsForNumber = "numberof number noof no nrof nr numof num nb n countof";

    private const string WordsForMachine =
        "unit generator generatingunit identicalunit gen genset set generatingset machine";

    private const string UnclearHeadings =
        "no nos nr nb number num n generators sets turbines engines anzahl nombre multiplicity";

    /// <summary>Headings that can only be a count, such as "numberofgenerators" and "unitcount".</summary>
    public static IEnumerable<string> Clear()
    {
        foreach (string machine in WordsForMachine.Split(' '))
        {
            foreach (string number in WordsForNumber.Split(' '))
                yield return $"{number}{machine}s";
            yield return $"{machine}count";
        }
    }

    /// <summary>Whether a column such as "No." or "Number of turbines" may be a count that matters.</summary>
    public static bool IsDoubtful(Column column, Table table)
    {
        if (!IsHeadedLikeCount(column))
            return false;
        var numbers = table.Sample.Select(row => Numeral.RoughValue(row[column.Index])).OfType<double>().ToList();
        return numbers.Exists(number => number != 1) && !AreRowNumbers(numbers, isFiltered: table.Filtered.Count > 0);
    }

    private static bool IsHeadedLikeCount(Column column) =>
        column.Heading.StartsWith('#')
        || column.Words is ["number" or "no" or "nr" or "num", "of", ..] or [.., "count"]
        || UnclearHeadings.Split(' ').Contains(column.Key);

    private static bool AreRowNumbers(List<double> numbers, bool isFiltered)
    {
        var rises = numbers.Zip(numbers.Skip(1), (first, second) => second - first).ToList();
        if (numbers is [0 or 1, ..] && rises.TrueForAll(rise => rise == 1))
            return true;

        // A filter, or a unit struck from a long list, leaves holes in the numbering.
        bool mayHaveHoles = isFiltered || numbers.Count >= 6;
        return mayHaveHoles && rises.Count > 1 && rises.TrueForAll(rise => rise > 0);
    }
}
