using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Hdf5;

namespace GenBatch.Inputs.Pras;

/// <summary>The ranges of a PRAS file's numbers, in its own units.</summary>
internal static class PrasValueRules
{
    private const double LeastEfficiency = 1e-6;

    public static void Check(PrasSystem system, Findings findings)
    {
        foreach (var member in system.Members)
        {
            foreach (var dataset in member.Group.Datasets)
                Check(member, dataset, findings);
            if (member.Group.Datasets.Contains(PrasDataset.Failure))
                WarnIfUndefined(member, findings);
        }
        findings.StopIfFailed();
    }

    private static (double Least, double Most, string Words) RangeOf(PrasMeasure measure) =>
        measure switch
        {
            PrasMeasure.Load => (double.MinValue, double.MaxValue, "a finite number"),
            PrasMeasure.Fraction => (0, 1, "from 0 to 1"),
            PrasMeasure.Efficiency => (LeastEfficiency, 1, "above 0, and at most 1"),
            PrasMeasure.Interest => (-1, 1, "from -1 to 1"),
            PrasMeasure.Steps => (0, double.MaxValue, "a whole number of steps, 0 or more"),
            _ => (0, double.PositiveInfinity, "0 or more"),
        };

    private static void Check(PrasMember member, PrasDataset dataset, Findings findings)
    {
        var column = member[dataset];

        // The row of a store of size 0 is often all zeros.
        if (dataset.Measure == PrasMeasure.Efficiency && column.IsAlways(0) && member[PrasDataset.Energy].IsAlways(0))
        {
            member[dataset] = 1;
            return;
        }
        var (least, most, words) = RangeOf(dataset.Measure);
        bool mustBeWhole = dataset.Measure == PrasMeasure.Steps;
        if (column.Lowest >= least && column.Highest <= most && !mustBeWhole)
            return;
        var faults = column.Map(value =>
            value >= least && value <= most && (!mustBeWhole || double.IsInteger(value)) ? 0 : 1
        );
        if (faults.IsAlways(0))
            return;
        int step = FirstStepOf(faults);
        string when = column.IsConstant ? "" : $" in step {step + 1:N0}";
        string what = $"{member.Group.Name}/{dataset.Name} is {column[step]} for {Findings.Quote(member.Name)}{when}";
        findings.Error(0, $"{what}; it must be {words}");
    }

    private static int FirstStepOf(StepColumn flags) => flags.ToMemory(steps: 1).Span.IndexOf(1);

    private static void WarnIfUndefined(PrasMember member, Findings findings)
    {
        if (member[PrasDataset.Failure][0] != 0 || member[PrasDataset.Repair][0] != 0)
            return;
        findings.WarnOfRow(
            0,
            $"{member.Group.Name}/failureprobability and repairprobability are both 0 "
                + $"for {Findings.Quote(member.Name)} in the first step, so it starts on outage, as in PRAS; "
                + "one that never fails has a repairprobability of 1"
        );
    }
}
