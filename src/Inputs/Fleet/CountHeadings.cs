using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Fleet;

/// <summary>The many ways to head a count of machines. One that is passed over shrinks the fleet.</summary>
internal static class CountHeadings
{
    private static readonly string[] Counting =
    [
        "numberof",
        "number",
        "noof",
        "no",
        "nrof",
        "nr",
        "numof",
        "num",
        "nb",
        "n",
        "countof",
    ];
    private static readonly string[] Machines =
    [
        "unit",
        "generator",
        "generatingunit",
        "identicalunit",
        "gen",
        "genset",
        "set",
        "generatingset",
        "machine",
    ];

    /// <summary>Keys such as "numberofgenerators" and "unitcount", separated by spaces.</summary>
    public static string Clear() =>
        string.Join(
            ' ',
            Machines.SelectMany(machine =>
                Counting.Select(counting => $"{counting}{machine}s").Append($"{machine}count")
            )
        );

    /// <summary>Whether a column may be a count: "No." or "Number of turbines", unless it only numbers the rows.</summary>
    public static bool IsDoubtful(Column column, Table table)
    {
        bool isHeadedSo =
            column.Heading is ['#', ..]
            || column.Words is ["number" or "no" or "nr" or "num", "of", ..] or [.., "count"]
            || column.Key
                is "no"
                    or "nos"
                    or "nr"
                    or "nb"
                    or "number"
                    or "num"
                    or "n"
                    or "generators"
                    or "sets"
                    or "turbines"
                    or "engines"
                    or "anzahl"
                    or "nombre"
                    or "multiplicity";
        if (!isHeadedSo)
            return false;
        var numbers = table.Sample.Select(row => Numeral.RoughValue(row[column.Index])).OfType<double>().ToList();
        var moves = numbers.Zip(numbers.Skip(1), (first, second) => second - first).ToList();

        // A filter, or a unit struck from the list, leaves holes in the numbering.
        bool mayHaveHoles = numbers.Count >= 6 || table.Filtered.Count > 0;
        bool numbersRows =
            numbers is [0 or 1, ..] && moves.TrueForAll(move => move == 1)
            || (mayHaveHoles && moves.Count > 1 && moves.TrueForAll(move => move > 0));
        return !numbersRows && numbers.Exists(number => number != 1);
    }
}
