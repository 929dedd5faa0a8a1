using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Cases;

/// <summary>Warns of an area that has maintenance_weeks or levelize, but in no case both.</summary>
internal sealed class MaintenanceWarnings
{
    private static readonly HashSet<(string Name, int Weeks)> BuiltInWeeks =
    [
        .. TestSystems.Rts79.Units.Select(unit => (unit.Name, unit.MaintenanceWeeks)),
    ];

    private readonly HashSet<string> scheduledAreas = [];

    /// <summary>By the area's name. Each holds unless a later case schedules something there.</summary>
    private readonly Dictionary<string, Problem> doubts = [];

    private SurveyedPoint? last;

    public void Note(SurveyedPoint surveyed)
    {
        if (surveyed.HasFleetOf(last))
            return;
        last = surveyed;
        foreach (var area in surveyed.Largest.Areas)
        {
            if (area.Maintenance == Maintenance.None || scheduledAreas.Contains(area.Name))
                continue;
            if (area.Maintenance == Maintenance.Levelize && area.AllUnits().Any(NeedsScheduling))
                scheduledAreas.Add(area.Name);
            else if (!doubts.ContainsKey(area.Name) && DoubtAbout(area, surveyed) is { } doubt)
                doubts.Add(area.Name, doubt);
        }
    }

    public void Give(Problems problems)
    {
        foreach (var (area, doubt) in doubts)
        {
            if (!scheduledAreas.Contains(area))
                problems.Warn(doubt.Location, doubt.Message);
        }
    }

    private static Problem? DoubtAbout(Area area, SurveyedPoint surveyed)
    {
        string where = area.Name.Length == 0 ? "" : $" in area \"{area.Name}\"";
        if (area.Maintenance == Maintenance.Levelize)
        {
            string idle = $"levelize has nothing to schedule{where}: it needs maintenance_weeks without out_weeks.";
            return new Problem(surveyed.LocationOf(SurveyedPoint.PathIn(area, "maintenance")), idle);
        }
        if (area.AllUnits().FirstOrDefault(unit => NeedsScheduling(unit) && !IsBuiltIn(unit)) is not { } unit)
            return null;
        string warning =
            $"Unit \"{unit.Name}\" has maintenance_weeks, but nothing schedules them, so the risk is understated. "
            + $"Write \"maintenance: levelize\"{where} to take them, or \"maintenance: none\" for no planned outages.";
        return new Problem(surveyed.LocationOfAsset(unit), warning);
    }

    private static bool NeedsScheduling(Unit unit) =>
        unit is { MaintenanceWeeks: > 0, Count: > 0, OutWeeks: null or { Count: 0 } };

    /// <summary>
    /// The published figures of RTS-79 leave its weeks out. A stored study no longer says where its units came from.
    /// </summary>
    private static bool IsBuiltIn(Unit unit) => BuiltInWeeks.Contains((unit.Name, unit.MaintenanceWeeks));
}
