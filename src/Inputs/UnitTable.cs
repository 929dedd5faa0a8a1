using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Fleet;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs;

/// <summary>Reads a list of generating units from a table file.</summary>
public static class UnitTable
{
    /// <param name="columns">Maps the study's keys to the file's headings. Other keys are found by their usual names.</param>
    /// <returns>The units, in the study's units of measure but not yet checked for range; null after an error.</returns>
    public static IReadOnlyList<UnitRow>? Read(
        TableSource source,
        IReadOnlyDictionary<string, string> columns,
        Problems problems
    ) => Findings.Gather(source.Name, problems, findings =>
        {
            UnitColumns.CheckKeys(columns.Keys, source.NamedAt, findings);
            using var table = new Table(source, isSeries: false, findings);
            table.Open(head => UnitColumns.FindHeader(head, columns.Values.Concat(source.Where.Keys)));
            return new UnitRows(table, UnitColumns.Match(table, columns, findings), findings).Read();
        });
}
