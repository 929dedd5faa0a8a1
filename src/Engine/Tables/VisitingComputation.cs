using GenBatch.Engine.Methods;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>How the states of one fleet are cut into slices, with the states and the time of each slice.</summary>
internal readonly record struct Slicing(int Slices, double StatesEach, double SecondsEach);

/// <summary>
/// A table method that visits the states of the system one by one. Each part is a slice of one fleet's states.
/// </summary>
internal abstract class VisitingComputation : TableComputation
{
    private const int BytesPerLevel = 24;

    // This is far enough under the 16 MiB that a broker takes, even as text.
    private const int MostBytesPerPart = 6 << 20;

    private readonly WeeklyFleets plan;
    private readonly List<Part> parts = [];

    protected VisitingComputation(Question question, TableMethod method, Func<GridUnit[], Slicing> slice)
        : base(question, method)
    {
        plan = PlanFleets(new Workspace());
        foreach (var fleet in plan.Weekly.Concat(plan.Common))
        {
            var machines = plan.MachinesOf(fleet);
            var slicing = slice(machines);
            double seconds = slicing.SecondsEach + Grid.Cells * 5e-9;
            long bytes = (long)Math.Min(slicing.StatesEach, Grid.Cells) * BytesPerLevel;
            for (int i = 0; i < slicing.Slices; i++)
                parts.Add(new Part(fleet, machines, i, seconds, bytes));
        }
        if (parts.Count > 1 && parts.Exists(part => part.Bytes > MostBytesPerPart))
        {
            throw AdequacyException.Of(
                "method",
                $"{method.Kind.Name} would pass tables of {Grid.Cells:N0} levels between its jobs; the limit is "
                    + $"{MostBytesPerPart / BytesPerLevel:N0}. Give the capacities fewer decimals, or use convolution."
            );
        }
    }

    public override int PartCount => parts.Count;

    /// <summary>Whether every state is visited, so that the table is exact.</summary>
    protected abstract bool IsExhaustive { get; }

    public override double SecondsOf(int part) => parts[part].Seconds + (part == 0 ? SecondsToAssess(Grid.Cells) : 0);

    public override long BytesOf(int part) => parts[part].Bytes;

    public override byte[] RunPart(int part, Workspace workspace, CancellationToken cancellation)
    {
        var visit = VisitSlice(parts[part].Machines, parts[part].Slice, cancellation);
        return PartFormat.Write(visit.Write);
    }

    public override Merger StartMerge() => new VisitMerger(this);

    public override (WeeklyFleets Plan, ITableSource Tables) BuildTables(
        Workspace workspace,
        CancellationToken cancellation
    )
    {
        var merger = new VisitMerger(this);
        for (int part = 0; part < PartCount; part++)
            merger.Add(RunPart(part, workspace, cancellation));
        return (plan, merger);
    }

    protected abstract Visit VisitSlice(GridUnit[] machines, int slice, CancellationToken cancellation);

    private sealed record Part(Fleet Fleet, GridUnit[] Machines, int Slice, double Seconds, long Bytes);

    /// <summary>What the parts so far have found of one fleet.</summary>
    private sealed class Findings
    {
        public OutageDistribution Outages { get; } = OutageDistribution.Empty();

        public long States { get; private set; }

        public SearchProgress[] Progress { get; private set; } = [];

        /// <summary>The sum starts from the rarest outages, to keep their digits.</summary>
        public double Coverage => Math.Min(1, Outages.Probability.Reverse().Sum());

        public void Add(Visit visit)
        {
            foreach (var level in visit.Levels)
                Outages.Accumulate(level);
            States += visit.States;
            Progress = visit.Progress;
        }
    }

    /// <summary>Adds up the visits into a table for each fleet, and assesses those.</summary>
    private sealed class VisitMerger(VisitingComputation owner) : Merger, ITableSource
    {
        private const string LowCoverageWarning =
            "The search left out so much probability that lole_h could be over 10% higher (see lole_h_upper). "
            + "Raise population or generations, or use convolution.";

        private readonly WeeklyFleets plan = owner.plan;
        private readonly Dictionary<Fleet, Findings> found = [];

        public override int PartsWanted => owner.PartCount;

        public void VisitWeekly(TableVisitor visit) => VisitEach(plan.Weekly, visit);

        public void VisitCommon(TableVisitor visit) => VisitEach(plan.Common, visit);

        public override Assessment Finish(Workspace workspace)
        {
            var assessment = owner.Summarize(plan, new TableAssessor(plan, this, workspace, owner.Question.RiskMap));
            var weekly = plan.Weekly.Select(fleet => found[fleet]);
            if (owner.IsExhaustive)
            {
                // Exhaustive tables differ in coverage only by rounding, so the largest speaks for them.
                var largest = weekly.OrderByDescending(findings => findings.States).First();
                return assessment with { States = largest.States, Coverage = largest.Coverage };
            }

            var leastCovered = weekly.OrderBy(findings => findings.Coverage).First();
            var atWorst = new TableAssessor(plan, this, workspace, countMissingAsLoss: true);
            var upper = owner.Summarize(plan, atWorst).Indices;
            double loleH = assessment.Indices.LoleH;
            if (upper.LoleH - loleH > 0.1 * loleH + 1e-9)
                assessment = assessment with { Warnings = [.. assessment.Warnings ?? [], LowCoverageWarning] };
            return assessment with
            {
                States = leastCovered.States,
                Coverage = leastCovered.Coverage,
                UpperBounds = upper,
                SearchProgress = leastCovered.Progress,
            };
        }

        private protected override void Read(int part, BinaryReader reader)
        {
            var fleet = owner.parts[part].Fleet;
            found.TryAdd(fleet, new Findings());
            found[fleet].Add(Visit.Read(reader));
        }

        private void VisitEach(List<Fleet> fleets, TableVisitor visit)
        {
            foreach (var fleet in fleets)
            {
                var findings = found[fleet];
                findings.Outages.Missing = owner.IsExhaustive ? null : 1 - findings.Coverage;
                visit(fleet, findings.Outages);
            }
        }
    }
}
