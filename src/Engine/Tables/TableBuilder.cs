using System.Runtime.InteropServices;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>How a method adds identical machines to a table.</summary>
internal delegate void GroupAdder(OutageDistribution outages, Group group);

/// <summary>
/// Hands each fleet, in order, to the visitor with its distribution, which is good only until the visitor returns.
/// </summary>
internal delegate void TableSource(List<Fleet> fleets, Action<Fleet, OutageDistribution> visit);

/// <summary>
/// Builds the tables of many similar fleets without ever taking a unit out of one, which would lose digits.
/// The machines that a run of weeks shares are added once, and then the run is halved; so a machine with one
/// planned outage is added about log2(weeks) times, not once a week.
/// </summary>
internal sealed class TableBuilder
{
    private const int MostCellsKept = 4_000_000;

    // The last question's table after its existing fleet and after each addition. The next one often starts the same
    // way.
    private readonly List<(Group[] Groups, OutageDistribution Outages)> stages = [];
    private readonly List<OutageDistribution> byDepth = [],
        commons = [];
    private readonly OutageDistribution week = new();
    private (GroupAdder? Add, double Floor) stagesMadeWith;
    private int validStages;

    /// <summary>
    /// Where the fleet changes, only the tables of the machines that stay are built that way. A week's table is the one
    /// for its start with the returning machines added, and the former are kept for their own turn if they are small
    /// enough.
    /// </summary>
    public TableSource Source(WeeklyFleets plan, GroupAdder add, double floor, CancellationToken cancellation)
    {
        int kept = 0;
        return (fleets, visit) =>
        {
            if (plan.Common.Count == 0 || (fleets == plan.Common && kept < fleets.Count))
            {
                Halve(plan, fleets, add, floor, visit, cancellation);
            }
            else if (fleets == plan.Common)
            {
                foreach (var (fleet, outages) in fleets.Zip(commons))
                    visit(fleet, outages);
            }
            else
            {
                kept = 0;
                Halve(
                    plan,
                    plan.Common,
                    add,
                    floor,
                    (common, outages) => VisitWeeksAfter(common, outages, visit),
                    cancellation
                );
            }
        };

        void VisitWeeksAfter(Fleet common, OutageDistribution outages, Action<Fleet, OutageDistribution> visit)
        {
            if (kept == plan.Common.IndexOf(common) && (long)outages.High * plan.Common.Count <= MostCellsKept)
            {
                if (commons.Count == kept)
                    commons.Add(new OutageDistribution());
                commons[kept++].CopyFrom(outages);
            }
            foreach (var fleet in plan.Weekly.Where(fleet => common.Weeks.Contains(fleet.Weeks.First(plan.IsHandover))))
            {
                week.CopyFrom(outages);
                AddAll(week, Between(plan, common.Counts, fleet.Counts), add, cancellation);
                visit(fleet, week);
            }
        }
    }

    private static Group[] Between(WeeklyFleets plan, int[] added, int[] wanted) =>
        [.. plan.Kinds.Select((unit, kind) => new Group(unit, wanted[kind] - added[kind]))];

    private static int[] Shared(ReadOnlySpan<Fleet> fleets)
    {
        int[] counts = [.. fleets[0].Counts];
        foreach (var fleet in fleets[1..])
        {
            for (int kind = 0; kind < counts.Length; kind++)
                counts[kind] = Math.Min(counts[kind], fleet.Counts[kind]);
        }
        return counts;
    }

    private static void AddAll(
        OutageDistribution outages,
        Group[] groups,
        GroupAdder add,
        CancellationToken cancellation
    )
    {
        foreach (var group in groups)
        {
            cancellation.ThrowIfCancellationRequested();
            if (group.Count > 0)
                add(outages, group);
        }
    }

    private static bool Same(Group[] first, Group[] second)
    {
        bool same = first.Length == second.Length;
        for (int i = 0; same && i < first.Length; i++)
            same = first[i].Count == second[i].Count && first[i].Unit.CompareTo(second[i].Unit) == 0;
        return same;
    }

    private void Halve(
        WeeklyFleets plan,
        List<Fleet> fleets,
        GroupAdder add,
        double floor,
        Action<Fleet, OutageDistribution> visit,
        CancellationToken cancellation
    )
    {
        if (fleets.Count == 0)
            return;
        int[] shared = Shared(CollectionsMarshal.AsSpan(fleets));
        Descend(0, fleets.Count, Staged(plan, shared, add, floor, cancellation), shared, depth: 0);

        void Descend(int first, int count, OutageDistribution outages, int[] added, int depth)
        {
            if (count == 1)
            {
                visit(fleets[first], outages);
                return;
            }

            if (byDepth.Count == depth)
                byDepth.Add(new OutageDistribution());
            foreach (
                var (start, length) in (ReadOnlySpan<(int, int)>)
                    [(first, count / 2), (first + count / 2, count - count / 2)]
            )
            {
                int[] wanted = Shared(CollectionsMarshal.AsSpan(fleets).Slice(start, length));
                // The second half is the last to need its parent's table, and takes it over.
                var own = start > first && depth > 0 ? outages : byDepth[depth];
                if (own != outages)
                    own.CopyFrom(outages);
                AddAll(own, Between(plan, added, wanted), add, cancellation);
                Descend(start, length, own, wanted, depth + 1);
            }
        }
    }

    private OutageDistribution Staged(
        WeeklyFleets plan,
        int[] counts,
        GroupAdder add,
        double floor,
        CancellationToken cancellation
    )
    {
        if (stagesMadeWith != (add, floor))
            (stagesMadeWith, validStages) = ((add, floor), 0);
        var all = new Group[counts.Length];
        for (int kind = 0; kind < all.Length; kind++)
            all[kind] = new Group(plan.Kinds[kind], counts[kind]);
        int last = all.Length - plan.ExistingKinds;
        for (int stage = 0; stage <= last; stage++)
        {
            Group[] groups = stage == 0 ? all[..plan.ExistingKinds] : [all[plan.ExistingKinds + stage - 1]];
            if (stage < validStages && Same(groups, stages[stage].Groups))
                continue;
            validStages = stage;
            if (stages.Count == stage)
                stages.Add(([], new OutageDistribution()));
            var outages = stages[stage].Outages;
            if (stage == 0)
                outages.Reset(floor);
            else
                outages.CopyFrom(stages[stage - 1].Outages);
            AddAll(outages, groups, add, cancellation);
            (stages[stage], validStages) = ((groups, outages), stage + 1);
        }
        return stages[last].Outages;
    }
}
