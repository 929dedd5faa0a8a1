using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.SeriesLayout;
using GenBatch.Inputs.Steps;

namespace GenBatch.Inputs.Assembly;

/// <summary>The rows of one file of a series, as they are written.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Table">It is closed.</param>
internal sealed record FileSteps(
    string Name,
    Table Table,
    SeriesColumns Columns,
    OrderedDictionary<RowGroup, StepRows> Groups
)
{
    public long Values => Groups.Values.Sum(steps => (long)steps.Count * steps.Mw.Length);

    /// <param name="mostValues">What other files have left of the limit.</param>
    public static FileSteps Read(TableSource source, SeriesRequest request, long mostValues, Findings findings)
    {
        findings.File = source.Name;
        findings.BeginPart();
        using var table = new Table(source, isSeries: true, findings);
        table.Open(head => SeriesHeader.Find(head, request, findings), request.NamedColumns);
        if (table.Sample.Count == 0)
            throw findings.Fatal(table.HeaderLine, "there are no values below the header");

        var groups = GroupColumns.Find(table, request, findings);
        if (groups.All.Count > 0)
            table.SampleOneGroup(groups.All);
        var columns = new SeriesColumnChoice(table, groups, request, findings).Choose();
        var steps = new StepReader(table, columns, request, findings).Read(mostValues);
        if (steps.Count == 0)
            throw findings.Fatal(table.HeaderLine, "there are no values below the header");
        foreach (var group in steps.Values)
            group.Trim();
        return new FileSteps(findings.File, table, columns, steps);
    }

    /// <summary>Makes messages point into this file.</summary>
    public void Enter(Findings findings)
    {
        findings.Joined = null;
        findings.File = Name;
        findings.BeginPart();
    }
}
