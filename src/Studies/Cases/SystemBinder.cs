using GenBatch.Engine;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>Makes the power system of one case, with areas or without, and checks it as a whole.</summary>
internal static class SystemBinder
{
    private static readonly Key[] KeysThatSupply = Array.FindAll(StudyKeys.Case.Keys, key => key.SuppliesCapacity);

    /// <returns>Null, with the reasons reported, if the system is unsound.</returns>
    public static PowerSystem? Bind(Fields study, WrittenFormulas written)
    {
        Area[] undivided = [];
        if (study.Map.Has(SystemKeys.Areas.Name))
            RefuseKeysOutsideAreas(study);
        else if (BindOnlyArea(study) is { } area)
            undivided = [area];
        PowerSystem? system = study.ReadInto(new PowerSystem(undivided), SystemKeys.All);
        if (study.IsSound && !study.Binder.Formulas.IsEmpty)
            system = new FormulaWriter(system, study, written).Write();
        if (system is null || !study.IsSound)
            return null;
        return study.Binder.IsSurveyed || PassesAsWhole(system, study) ? system : null;
    }

    /// <summary>Checks a system made from one that is sound, as a portfolio is.</summary>
    /// <param name="blamed">The map at which faults are reported.</param>
    public static bool PassesAgain(PowerSystem system, Fields blamed) =>
        blamed.Passes([.. system.Areas.SelectMany(Validation.Check)]) && blamed.Passes(ErrorsAsWhole(system, blamed));

    private static Area? BindOnlyArea(Fields study)
    {
        var area = AreaKeys.Unnamed.Bind(study);
        foreach (var key in KeysThatSupply)
        {
            if (study.Map.Has(key.Name))
                return area;
        }
        const string Advice =
            "List them under units, name a table file there, or name a built-in system such as rts79.";
        study.Fail(AreaKeys.Units.Name, $"The study has no units. {Advice}");
        return null;
    }

    private static void RefuseKeysOutsideAreas(Fields study)
    {
        foreach (var key in AreaKeys.OfContents)
        {
            string name = key.Name;
            if (study.Map.Has(name))
                study.Fail(name, $"With areas, {name} belongs inside each area (as a path: areas.NAME.{name}).");
        }
    }

    /// <summary>The warnings are left out, since the system that it was made from has given them.</summary>
    private static Fault[] ErrorsAsWhole(PowerSystem system, Fields blamed) =>
        [.. FaultsAsWhole(system, blamed).Where(fault => !fault.IsWarning)];

    private static bool PassesAsWhole(PowerSystem system, Fields blamed)
    {
        var faults = FaultsAsWhole(system, blamed);
        if (faults.Count > 0 && system.HasAreas())
            faults = [.. faults.Select(fault => AtAreasIfInside(fault, blamed))];
        return blamed.Passes(faults);
    }

    /// <summary>
    /// Faults in what many units may share are reported here, once each, and the others are returned.
    /// </summary>
    private static IReadOnlyList<Fault> FaultsAsWhole(PowerSystem system, Fields blamed)
    {
        var faults = Validation.Check(system, blamed.Binder.SeriesNames.GetValueOrDefault);
        return ReportInheritedWeeks(WeatherFaults.Report(faults, system, blamed), blamed);
    }

    private static IReadOnlyList<Fault> ReportInheritedWeeks(IReadOnlyList<Fault> faults, Fields blamed)
    {
        const string WeeksKey = "out_weeks";
        if (faults.Count == 0)
            return faults;
        var others = new List<Fault>();
        var reported = new HashSet<(string? Type, int LastWeek)>();
        foreach (var fault in faults)
        {
            if (fault.Culprit is not Unit { OutWeeks: [.., int lastWeek] } unit)
            {
                others.Add(fault);
            }
            else if (!reported.Contains((unit.Type, lastWeek)))
            {
                var inheritedAt = (blamed.Map.SourceOf(unit) as MapNode)?.InheritedAt(WeeksKey);
                if (inheritedAt is null)
                {
                    others.Add(fault);
                    continue;
                }
                reported.Add((unit.Type, lastWeek));
                blamed.MarkFailed(WeeksKey);
                blamed.Binder.Problems.Error(inheritedAt.Value, fault.Message);
            }
        }
        return others;
    }

    /// <summary>A fault in a key that stands inside an area is reported at the list of areas.</summary>
    private static Fault AtAreasIfInside(Fault fault, Fields blamed) =>
        blamed.Map.Has(fault.Key) ? fault : fault with { Key = SystemKeys.Areas.Name };
}
