using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Paths;

/// <summary>
/// Any two of for, mttf_h and mttr_h fix the third, so setting one must drop what would contradict it.
/// </summary>
internal static class OutageFigures
{
    private const string Rate = "for";
    private const string TimeToFailure = "mttf_h";
    private const string RepairTime = "mttr_h";

    /// <summary>
    /// The unit without the figures that must give way. Changing only the rate or the time to failure keeps the repair
    /// time. Changing only the repair time keeps the rate, or the time to failure if the unit has no rate.
    /// </summary>
    /// <param name="figure">The path of one of the figures that are being set on this unit.</param>
    /// <param name="allPaths">Everything set for the same case.</param>
    /// <param name="setAt">The place of the setting, at which any fault in a derived figure is reported.</param>
    public static MapNode MakeRoom(MapNode unit, StudyPath figure, IReadOnlyList<StudyPath> allPaths, Location setAt)
    {
        var keysSet = allPaths.Where(figure.HasSameParentAs).Select(path => path.Segments[^1]);
        string[] unset = [.. new[] { Rate, TimeToFailure, RepairTime }.Except(keysSet)];
        if (unset.Length < 2)
            return unit.Without(unset);
        if (!unset.Contains(RepairTime))
            return unit.Has(Rate) ? unit.Without(TimeToFailure) : unit;
        if (!unit.Has(RepairTime) && ImpliedRepairTimeH(unit) is { } hours)
            unit = unit.With(RepairTime, Scalar.Of(setAt, hours));
        return unit.Without(Rate, TimeToFailure);
    }

    private static double? ImpliedRepairTimeH(MapNode unit) =>
        UnitKeys.Section.Bind(unit.Without(CandidateSection.TermNames), Binder.Silent())?.RepairTimeH();
}
