using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>How a method adds identical machines to a table.</summary>
internal delegate void GroupAdder(OutageDistribution outages, Group group);

/// <summary>How tables are built: the method's way of adding machines, and the probability at which cells go.</summary>
internal readonly record struct TableRecipe(GroupAdder Add, double Floor)
{
    public void AddAll(OutageDistribution outages, Group[] groups, CancellationToken cancellation)
    {
        foreach (var group in groups)
        {
            cancellation.ThrowIfCancellationRequested();
            if (group.Count > 0)
                Add(outages, group);
        }
    }
}

/// <summary>
/// Keeps the last table as it stood after the existing fleet and after each addition. The next portfolio of an
/// expansion mostly starts the same way, and is built on from the last stage that it shares.
/// </summary>
internal sealed class StagedTables
{
    private readonly List<Stage> stages = [];
    private TableRecipe madeWith;
    private int validStages;

    /// <summary>The table of so many machines of each kind. It must not be changed, and holds until the next.</summary>
    public OutageDistribution Build(WeeklyFleets plan, int[] counts, TableRecipe recipe, CancellationToken cancellation)
    {
        if (madeWith != recipe)
        {
            madeWith = recipe;
            validStages = 0;
        }
        var all = new Group[counts.Length];
        for (int kind = 0; kind < all.Length; kind++)
            all[kind] = new Group(plan.Kinds[kind], counts[kind]);

        int additions = all.Length - plan.ExistingKinds;
        Update(0, all[..plan.ExistingKinds], cancellation);
        for (int addition = 0; addition < additions; addition++)
            Update(1 + addition, [all[plan.ExistingKinds + addition]], cancellation);
        return stages[additions].Outages;
    }

    private static bool AreSame(Group[] first, Group[] second)
    {
        if (first.Length != second.Length)
            return false;
        for (int i = 0; i < first.Length; i++)
        {
            if (first[i].Count != second[i].Count || first[i].Unit.CompareTo(second[i].Unit) != 0)
                return false;
        }
        return true;
    }

    private void Update(int index, Group[] groups, CancellationToken cancellation)
    {
        if (index < validStages && AreSame(groups, stages[index].Groups))
            return;
        // The stage counts as valid only once it is whole, since a cancellation may leave it half built.
        validStages = index;
        if (stages.Count == index)
            stages.Add(new Stage());
        var stage = stages[index];
        if (index == 0)
            stage.Outages.Reset(madeWith.Floor);
        else
            stage.Outages.CopyFrom(stages[index - 1].Outages);
        madeWith.AddAll(stage.Outages, groups, cancellation);
        stage.Groups = groups;
        validStages = index + 1;
    }

    /// <summary>The machines that one stage adds, and the table after them.</summary>
    private sealed class Stage
    {
        public Group[] Groups { get; set; } = [];

        public OutageDistribution Outages { get; } = new();
    }
}
