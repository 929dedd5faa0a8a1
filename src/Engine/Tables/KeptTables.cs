using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>
/// Copies of the tables of the last fleets that one thread was asked about, so that the trials of a calibration build
/// each just once. A fleet whose tables do not fit is built again each time, to the same bits.
/// </summary>
internal sealed class KeptTables
{
    private const long MostCells = 6_000_000;
    private const int MostFleets = 256;

    // The one used last comes last.
    private readonly List<Copies> kept = [];

    /// <param name="plan">Says which tables are needed.</param>
    /// <param name="recipe">How they are made.</param>
    /// <param name="builder">Builds them, unless they are kept.</param>
    public ITableSource For(WeeklyFleets plan, TableRecipe recipe, ITableSource builder)
    {
        var copies = kept.Find(one => one.Recipe == recipe && HaveSameTables(one.Plan, plan));
        copies ??= new Copies(plan, recipe);
        kept.Remove(copies);
        while (kept.Count >= MostFleets || kept.Sum(one => one.Cells) > MostCells)
            kept.RemoveAt(0);
        kept.Add(copies);
        return new Source(plan, copies, builder);
    }

    private static bool HaveSameTables(WeeklyFleets one, WeeklyFleets other) =>
        one.ExistingKinds == other.ExistingKinds
        && AreAlike(one.Kinds, other.Kinds, (a, b) => a.CompareTo(b) == 0)
        && AreAlike(one.Weekly, other.Weekly, AreAlike)
        && AreAlike(one.Common, other.Common, AreAlike);

    private static bool AreAlike(Fleet one, Fleet other) =>
        one.HasSameMachinesAs(other) && one.Weeks.SequenceEqual(other.Weeks);

    private static bool AreAlike<T>(List<T> one, List<T> other, Func<T, T, bool> areSame) =>
        one.Count == other.Count && one.Zip(other, areSame).All(isSame => isSame);

    /// <summary>One table, with the place of its fleet in the plan's list.</summary>
    private sealed record Copy(int Place, OutageDistribution Outages);

    /// <summary>The tables of one plan, each list in the order in which it was built.</summary>
    private sealed class Copies(WeeklyFleets plan, TableRecipe recipe)
    {
        public WeeklyFleets Plan => plan;

        public TableRecipe Recipe => recipe;

        public List<Copy> Weekly { get; } = [];

        public List<Copy> Common { get; } = [];

        public long Cells => Weekly.Concat(Common).Sum(copy => copy.Outages.High + 1L);
    }

    private sealed class Source(WeeklyFleets plan, Copies copies, ITableSource builder) : ITableSource
    {
        public void VisitWeekly(TableVisitor visit) => Visit(plan.Weekly, copies.Weekly, builder.VisitWeekly, visit);

        public void VisitCommon(TableVisitor visit) => Visit(plan.Common, copies.Common, builder.VisitCommon, visit);

        private void Visit(List<Fleet> fleets, List<Copy> known, Action<TableVisitor> build, TableVisitor visit)
        {
            if (known.Count == fleets.Count)
            {
                foreach (var (place, outages) in known)
                    visit(fleets[place], outages);
                return;
            }
            known.Clear();
            build(KeepAndVisit);

            void KeepAndVisit(Fleet fleet, OutageDistribution outages)
            {
                if ((outages.High + 1L) * (plan.Weekly.Count + plan.Common.Count) <= MostCells)
                {
                    var copy = new OutageDistribution();
                    copy.CopyFrom(outages);
                    known.Add(new Copy(fleets.IndexOf(fleet), copy));
                }
                visit(fleet, outages);
            }
        }
    }
}
