using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Fleet;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs;

/// <summary>Reads a list of generating units from a table file.</summary>
public static class UnitTable
{
    /// <summary>Finds the column of each field, and reads every row that is a unit.</summary>
    /// <param name="fields">What a row may give. They must include a name and a capacity.</param>
    /// <param name="chosenHeadings">The user's heading for some keys. The others are found by their usual ones.</param>
    /// <returns>
    /// The units, with cells in the order of the fields and not checked for range; null after an error.
    /// </returns>
    public static IReadOnlyList<UnitRow>? Read(
        TableSource source,
        IReadOnlyList<UnitField> fields,
        IReadOnlyDictionary<string, string> chosenHeadings,
        Problems problems
    )
    {
        return Findings.Gather(source.Name, problems, ReadUnits);

        List<UnitRow> ReadUnits(Findings findings)
        {
            var known = new KnownFields(fields);
            known.CheckKeys(chosenHeadings.Keys, source.NamedAt, findings);
            var namedHeadings = chosenHeadings.Values.Concat(source.Where.Keys);
            using var table = new Table(source, isSeries: false, findings);
            table.Open(head => UnitHeader.Find(head, known, namedHeadings));
            var columns = new UnitColumns(table, known, findings).Match(chosenHeadings);
            return new UnitRows(table, columns, known.Name.Key, findings).Read();
        }
    }
}
