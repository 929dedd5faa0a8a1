using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.Steps;

namespace GenBatch.Inputs.Assembly;

/// <summary>The rows of one group, once their time has been checked.</summary>
internal sealed record CheckedGroup(RowGroup Group, StepRows Steps, Timeline Timeline)
{
    private string Name => string.Join(", ", new[] { Group.Year, Group.Term }.Where(part => part.Length > 0));

    /// <summary>Adds up groups, in the order of their names so that the order of the rows changes no bit.</summary>
    public static CheckedGroup Sum(IEnumerable<CheckedGroup> groups, Findings findings)
    {
        var terms = groups.OrderBy(group => group.Group.Term, StringComparer.Ordinal).ToList();
        var sum = terms[0];
        if (terms.Find(term => !term.HasStepsOf(sum)) is { } odd)
            throw RefuseUnequal(odd, terms, findings);
        foreach (var term in terms.Skip(1))
        {
            foreach (var (total, own) in sum.Steps.Mw.Zip(term.Steps.Mw))
            {
                for (int step = 0; step < total.Count; step++)
                    total[step] += own[step];
            }
        }
        return sum;
    }

    /// <summary>Such as "2023-06-05 00:00 to 2023-06-06 23:00, in 48 steps".</summary>
    public string DescribeSpan()
    {
        string length = $"{Findings.Counted(Steps.Count, "step", "steps")} of {Minutes.Describe(Timeline.StepMinutes)}";
        string span = Timeline.Start is null ? length : $"{length} from {WordsFor(0)}";
        return $"{Findings.Quote(Name)} has {span}";
    }

    /// <summary>The stamp of a step, or its number if there are no dates.</summary>
    public string WordsFor(int step) =>
        Timeline.Start is null
            ? $"step {step + 1:N0}"
            : StampWords.Of(Steps.Stamps[step].WallTime, Timeline.HasRealYears);

    private static ReadingStoppedException RefuseUnequal(CheckedGroup odd, List<CheckedGroup> terms, Findings findings)
    {
        string fault =
            $"`sum_by` needs the same steps in each term, but {odd.DescribeSpan()} and {terms[0].DescribeSpan()}";
        Remedy[] remedies = [];
        if (
            odd.Timeline.HasRealYears && terms.TrueForAll(term => term.Timeline.StepMinutes == odd.Timeline.StepMinutes)
        )
        {
            var from = terms.Select(term => term.Steps.Stamps[0]).MaxBy(stamp => stamp.TotalMinutes);
            var to = terms.Select(term => term.Steps.Stamps[^1]).MinBy(stamp => stamp.TotalMinutes);
            string[] lines = [.. StampWords.From(from, "").Lines, .. StampWords.To(to, "").Lines];
            remedies = from.TotalMinutes <= to.TotalMinutes ? [new Remedy(lines, "to keep what they share")] : [];
        }
        return findings.Fatal(odd.Steps.Stamps[0].Line, null, fault, remedies);
    }

    private bool HasStepsOf(CheckedGroup other) =>
        Steps.Count == other.Steps.Count
        && Timeline.StepMinutes == other.Timeline.StepMinutes
        && (
            Timeline.Start is null
                ? Steps.Stamps[0].Tick == other.Steps.Stamps[0].Tick
                : Steps.Stamps[0].TotalMinutes == other.Steps.Stamps[0].TotalMinutes
        );
}
