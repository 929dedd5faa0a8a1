using System.Runtime.InteropServices;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>
/// Builds the tables of many similar fleets without ever taking a unit out of one, which would lose digits.
/// The machines that a run of fleets shares are added once, and then the run is halved; so a machine with one
/// planned outage is added about log2(weeks) times, not once a week.
/// </summary>
internal sealed class TableBuilder(
    WeeklyFleets plan,
    TableRecipe recipe,
    Workspace workspace,
    CancellationToken cancellation
) : ITableSource
{
    private const int MostCellsKept = 4_000_000;

    private readonly Buffers buffers = workspace.Get<Buffers>();

    // How many of the common fleets, from the first, have their table in the buffers.
    private int commonKept;

    /// <summary>
    /// Where there are handovers, only their tables are built by halving. A weekly table is then the table of the
    /// handover at which its fleet first appears, with the returning machines added.
    /// </summary>
    public void VisitWeekly(TableVisitor visit)
    {
        if (plan.Common.Count == 0)
        {
            VisitByHalving(plan.Weekly, visit);
            return;
        }
        commonKept = 0;
        VisitByHalving(plan.Common, VisitFleetsAfter);

        void VisitFleetsAfter(Fleet common, OutageDistribution outages)
        {
            KeepIfSmall(common, outages);
            foreach (var fleet in plan.Weekly)
            {
                if (!common.Weeks.Contains(fleet.Weeks.First(plan.IsHandover)))
                    continue;
                buffers.Week.CopyFrom(outages);
                AddMachines(buffers.Week, common.Counts, fleet.Counts);
                visit(fleet, buffers.Week);
            }
        }
    }

    /// <summary>Uses the tables that <see cref="VisitWeekly"/> kept, or else builds them again.</summary>
    public void VisitCommon(TableVisitor visit)
    {
        if (commonKept < plan.Common.Count)
        {
            VisitByHalving(plan.Common, visit);
            return;
        }
        for (int i = 0; i < plan.Common.Count; i++)
            visit(plan.Common[i], buffers.Common[i]);
    }

    /// <summary>By kind, the machines that all these fleets have.</summary>
    private static int[] SharedBy(ReadOnlySpan<Fleet> fleets)
    {
        int[] counts = [.. fleets[0].Counts];
        foreach (var fleet in fleets[1..])
        {
            for (int kind = 0; kind < counts.Length; kind++)
                counts[kind] = Math.Min(counts[kind], fleet.Counts[kind]);
        }
        return counts;
    }

    private static OutageDistribution BufferAt(List<OutageDistribution> list, int index)
    {
        while (list.Count <= index)
            list.Add(new OutageDistribution());
        return list[index];
    }

    private void KeepIfSmall(Fleet common, OutageDistribution outages)
    {
        bool areAllKeptSoFar = commonKept == plan.Common.IndexOf(common);
        if (!areAllKeptSoFar || (long)outages.High * plan.Common.Count > MostCellsKept)
            return;
        BufferAt(buffers.Common, commonKept).CopyFrom(outages);
        commonKept++;
    }

    private void VisitByHalving(List<Fleet> fleets, TableVisitor visit)
    {
        var run = CollectionsMarshal.AsSpan(fleets);
        int[] shared = SharedBy(run);
        Halve(run, buffers.Staged.Build(plan, shared, recipe, cancellation), shared, depth: 0, visit);
    }

    /// <summary>Visits a run of fleets, given the table of the machines that they share.</summary>
    private void Halve(ReadOnlySpan<Fleet> run, OutageDistribution outages, int[] shared, int depth, TableVisitor visit)
    {
        if (run.Length == 1)
        {
            visit(run[0], outages);
            return;
        }
        var copy = BufferAt(buffers.ByDepth, depth);
        copy.CopyFrom(outages);
        VisitHalf(run[..(run.Length / 2)], copy);

        // The second half is the last to need this table and may take it over, unless it is the staged one.
        bool isStaged = depth == 0;
        if (isStaged)
            copy.CopyFrom(outages);
        VisitHalf(run[(run.Length / 2)..], isStaged ? copy : outages);

        void VisitHalf(ReadOnlySpan<Fleet> half, OutageDistribution table)
        {
            int[] sharedByHalf = SharedBy(half);
            AddMachines(table, shared, sharedByHalf);
            Halve(half, table, sharedByHalf, depth + 1, visit);
        }
    }

    private void AddMachines(OutageDistribution outages, int[] present, int[] wanted)
    {
        Group[] missing = [.. plan.Kinds.Select((unit, kind) => new Group(unit, wanted[kind] - present[kind]))];
        recipe.AddAll(outages, missing, cancellation);
    }

    /// <summary>The tables that a workspace keeps from one question to the next.</summary>
    private sealed class Buffers
    {
        public StagedTables Staged { get; } = new();

        public List<OutageDistribution> ByDepth { get; } = [];

        public List<OutageDistribution> Common { get; } = [];

        public OutageDistribution Week { get; } = new();
    }
}
