using GenBatch.Engine.Methods;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>What one part found among the states of one fleet.</summary>
internal sealed record Visit(Level[] Levels, long States, SearchProgress[] Progress);

/// <summary>
/// A table method that visits the states of the system one by one. Each part is a slice of one fleet's states.
/// </summary>
internal abstract class VisitingComputation : TableComputation
{
    private const int BytesPerLevel = 24;

    // Far enough under the 16 MiB that a broker takes, even as text.
    private const int MostBytesPerPart = 6 << 20;

    private readonly WeeklyFleets plan;
    private readonly List<(Fleet Fleet, GridUnit[] Machines, int Slice, double Seconds, long Bytes)> parts = [];

    protected VisitingComputation(Question question, TableMethod method)
        : base(question, method) => plan = PlanFleets(new Workspace());

    public override int PartCount => parts.Count;

    /// <summary>Whether every state is visited, so that the table is exact.</summary>
    protected abstract bool IsExhaustive { get; }

    public override double SecondsOf(int part) => parts[part].Seconds + (part == 0 ? SecondsToAssess(Grid.Cells) : 0);

    public override long BytesOf(int part) => parts[part].Bytes;

    public override byte[] RunPart(int part, Workspace workspace, CancellationToken cancellation) =>
        PartFormat.Write(writer =>
        {
            var visit = VisitSlice(parts[part].Machines, parts[part].Slice, cancellation);
            writer.WriteArray<int>([.. visit.Levels.Select(level => level.Cell)]);
            writer.WriteArray<double>([.. visit.Levels.Select(level => level.Probability)]);
            writer.WriteArray<double>([.. visit.Levels.Select(level => level.FrequencyShare)]);
            writer.Write(visit.States);
            writer.WriteArray<long>([.. visit.Progress.Select(point => point.States)]);
            writer.WriteArray<double>([.. visit.Progress.Select(point => point.Coverage)]);
        });

    public override Merger StartMerge() => new VisitMerger(this);

    public override (WeeklyFleets Plan, TableSource Tables) BuildTables(
        Workspace workspace,
        CancellationToken cancellation
    )
    {
        var merger = new VisitMerger(this);
        for (int part = 0; part < PartCount; part++)
            merger.Add(RunPart(part, workspace, cancellation));
        return (plan, merger.Tables);
    }

    /// <summary>Cuts each fleet into parts. A subclass calls it once it is ready.</summary>
    /// <param name="slice">For a fleet's machines: the number of slices, and the states and seconds in each.</param>
    protected void Cut(Func<GridUnit[], (int Slices, double States, double Seconds)> slice)
    {
        foreach (var fleet in plan.Weekly.Concat(plan.Common))
        {
            GridUnit[] machines =
            [
                .. plan.GroupsOf(fleet).SelectMany(group => Enumerable.Repeat(group.Unit, group.Count)),
            ];
            var (slices, states, seconds) = slice(machines);
            double cells = Math.Min(states, Grid.Cells);
            for (int i = 0; i < slices; i++)
                parts.Add((fleet, machines, i, seconds + Grid.Cells * 5e-9, (long)cells * BytesPerLevel));
        }
        if (parts.Count > 1 && parts.Exists(part => part.Bytes > MostBytesPerPart))
        {
            throw new AdequacyException([
                new Fault(
                    "method",
                    $"{Question.Method.Kind.Name} would pass tables of {Grid.Cells:N0} levels between its jobs; the limit is "
                        + $"{MostBytesPerPart / BytesPerLevel:N0}. Give the capacities fewer decimals, or use convolution."
                ),
            ]);
        }
    }

    protected abstract Visit VisitSlice(GridUnit[] machines, int slice, CancellationToken cancellation);

    private sealed class Findings
    {
        public Findings() => Outages.Clear();

        public OutageDistribution Outages { get; } = new();

        public long States { get; set; }

        public SearchProgress[] Progress { get; set; } = [];

        public double Coverage => Math.Min(1, Outages.Probability.Reverse().Sum());
    }

    private sealed class VisitMerger(VisitingComputation owner) : Merger
    {
        private readonly Dictionary<Fleet, Findings> found = [];

        public override int PartsWanted => owner.PartCount;

        public void Tables(List<Fleet> fleets, Action<Fleet, OutageDistribution> visit)
        {
            foreach (var fleet in fleets)
            {
                found[fleet].Outages.Missing = owner.IsExhaustive ? null : 1 - found[fleet].Coverage;
                visit(fleet, found[fleet].Outages);
            }
        }

        public override Assessment Finish(Workspace workspace)
        {
            var plan = owner.plan;
            // Exhaustive tables differ in coverage only by rounding, so the largest speaks for them.
            var least = plan
                .Weekly.Select(fleet => found[fleet])
                .OrderBy(fleet => owner.IsExhaustive ? -fleet.States : fleet.Coverage)
                .First();
            var assessment = owner.Summarize(
                plan,
                new TableAssessor(plan, Tables, workspace, owner.Question.RiskMap)
            ) with
            {
                States = least.States,
                Coverage = least.Coverage,
            };
            if (owner.IsExhaustive)
                return assessment;
            var upper = owner
                .Summarize(plan, new TableAssessor(plan, Tables, workspace, countMissingAsLoss: true))
                .Indices;
            string[] warnings =
                upper.LoleH - assessment.Indices.LoleH <= 0.1 * assessment.Indices.LoleH + 1e-9
                    ? []
                    :
                    [
                        "The search left out so much probability that lole_h could be over 10% higher (see lole_h_upper). "
                            + "Raise population or generations, or use convolution.",
                    ];
            return assessment with
            {
                UpperBounds = upper,
                SearchProgress = least.Progress,
                Warnings = warnings.Length == 0 ? assessment.Warnings : [.. assessment.Warnings ?? [], .. warnings],
            };
        }

        private protected override void Read(int part, BinaryReader reader)
        {
            var fleet = owner.parts[part].Fleet;
            if (!found.TryGetValue(fleet, out var findings))
                found[fleet] = findings = new Findings();
            foreach (
                var (cell, probability, share) in reader
                    .ReadArray<int>()
                    .Zip(reader.ReadArray<double>(), reader.ReadArray<double>())
            )
            {
                findings.Outages.Accumulate(new Level(cell, probability, share));
            }

            findings.States += reader.ReadInt64();
            findings.Progress =
            [
                .. reader
                    .ReadArray<long>()
                    .Zip(reader.ReadArray<double>())
                    .Select((point, generation) => new SearchProgress(generation + 1, point.First, point.Second)),
            ];
        }
    }
}
