using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Paths;

/// <summary>
/// Any two of for, mttf_h and mttr_h fix the third, so setting one must drop what would contradict it.
/// </summary>
/// <param name="study">The study in which they are set, whose unit types may give some of the figures.</param>
/// <param name="allPaths">Everything set for the same case.</param>
/// <param name="setAt">The place of the setting, at which any fault in a derived figure is reported.</param>
internal sealed class OutageFigures(MapNode study, IReadOnlyList<StudyPath> allPaths, Location setAt)
{
    private const string Rate = OutageKeys.Rate;
    private const string TimeToFailure = OutageKeys.TimeToFailure;
    private const string RepairTime = OutageKeys.RepairTime;

    /// <summary>
    /// The asset without the figures that must give way. Changing only the rate or the time to failure keeps the repair
    /// time. Changing only the repair time keeps the rate, or the time to failure if the asset has no rate.
    /// </summary>
    /// <param name="figure">The path of one of the figures that are being set on this asset.</param>
    public MapNode MakeRoom(MapNode asset, StudyPath figure)
    {
        var keysSet = allPaths.Where(figure.HasSameParentAs).Select(path => path.Segments[^1]);
        string[] unset = [.. new[] { Rate, TimeToFailure, RepairTime }.Except(keysSet)];
        if (unset.Length < 2)
            return asset.Without(unset);
        if (!unset.Contains(RepairTime))
            return asset.Has(Rate) ? asset.Without(TimeToFailure) : asset;

        var whole = WithInherited(asset, figure);
        if (whole.Has(RepairTime) || !whole.Has(Rate) || !whole.Has(TimeToFailure))
            return asset.Without(Rate, TimeToFailure);

        // A series implies no one repair time, so the figure that is not set stays.
        if (whole[Rate] is not Scalar || whole[TimeToFailure] is not Scalar)
            return asset;
        if (ImpliedRepairTimeH(whole) is { } hours)
            asset = asset.With(RepairTime, Scalar.Of(setAt, hours));
        return asset.Without(Rate, TimeToFailure);
    }

    /// <summary>Only plain numbers are read, since a series would remember a binding whose faults nobody saw.</summary>
    private static double? ImpliedRepairTimeH(MapNode asset)
    {
        var fields = new Fields(asset.Only([Rate, TimeToFailure, "dfor"]), "", Binder.Silent());
        double? hours = fields.ReadInto(new Unit("", 0), UnitKeys.Section.ModelKeys).RepairTimeH();
        return hours is > 0 and < double.PositiveInfinity ? hours : null;
    }

    private MapNode WithInherited(MapNode asset, StudyPath figure)
    {
        if (study[UnitTypeKeys.List.Name] is not ListNode types)
            return asset;
        var list = figure.OuterKey;
        if (list == UnitTypeKeys.List)
            return new Inheritance(Type: null, types.Named(UnitTypeKeys.Default, ignoresCase: true)).ApplyTo(asset);
        if (list?.Shape.Section?.SectionOf(asset) != UnitKeys.Section)
            return asset;
        return Inheritance.Of(asset, types, isAssistance: list == AreaKeys.EmergencyAssistance).ApplyTo(asset);
    }
}
