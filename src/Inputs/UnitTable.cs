using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Fleet;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs;

/// <summary>Reads a list of generating units, stores or ties from a table file.</summary>
public static class UnitTable
{
    /// <summary>Finds the column of each field, and reads every row that is a unit.</summary>
    /// <returns>
    /// The units, with cells in the order of the fields and not checked for range; null after an error.
    /// </returns>
    public static IReadOnlyList<UnitRow>? Read(UnitRequest request, Problems problems) =>
        Findings.Gather(request.Source.Name, problems, findings => Read(request, findings));

    private static List<UnitRow> Read(UnitRequest request, Findings findings)
    {
        var source = request.Source;
        var known = new KnownFields(request.Fields);
        known.CheckKeys(request, findings);
        List<string> named = [.. request.Headings.Values.SelectMany(headings => headings)];
        using var table = new Table(source, isSeries: false, findings);
        table.Open(head => UnitHeader.Find(head, known, named.Concat(source.Where.Keys)), named);
        var columns = new UnitColumns(table, known, request, findings).Match();
        var units = new UnitRows(table, columns, request, findings).Read();
        units = new MachineCounts(table, columns, request, findings).Apply(units);
        return new UnitNames(columns, known.Name.Key, request, findings).Settle(units, table);
    }
}
