using GenBatch.Engine;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>Joins what a case asks: its target, its expansion and its calibration.</summary>
internal static class StudyQuestions
{
    private const string Example = "such as {lole_h: 2.4}, of its own or at the top of the study";

    /// <summary>Gives the expansion and the calibration the study's target, unless they have their own.</summary>
    /// <param name="hasCredit">
    /// Credit is measured at the base's standard, so the scenarios then follow the base.
    /// </param>
    public static CaseSettings Completed(CaseSettings settings, bool hasCredit, IReadOnlyList<string> unavailable)
    {
        var target = settings.Target ?? [];
        if (settings.Expansion is { Expansion: var plan } study)
        {
            plan = plan with { Target = plan.Target.Count > 0 ? plan.Target : target, Unavailable = unavailable };
            settings = settings with { Expansion = study with { Expansion = plan } };
        }
        if (settings.Calibration is { Calibration: var own } asked)
        {
            var calibration = own.Target.Count > 0 ? own : own with { Target = target };
            var completed = new CalibrationStudy(calibration) { FollowsBase = asked.FollowsBase ?? hasCredit };
            settings = settings with { Calibration = completed };
        }
        return settings;
    }

    /// <returns>Whether the target and the calibration suit the point's system.</returns>
    public static bool Pass(StudyPoint point, Fields study)
    {
        if (point.Target is { } target && !study.Passes(TargetRules.Check(target, point.System)))
            return false;
        if (point.Expansion is { Expansion: { Target.Count: 0, VollPerMwh: null } })
            study.Fail(StudyKeys.Expansion.Name, $"Expansion: target is missing. It needs one, {Example}.");
        if (point.Calibration is not { Calibration: var calibration })
            return study.IsSound;
        if (point.Expansion is not null)
        {
            const string Clash =
                "calibrate changes the load to meet the target, and expansion changes the fleet. "
                + "Run them as two studies.";
            study.Fail(CalibrationKeys.Name, Clash);
        }
        else if (calibration.Target.Count == 0)
        {
            study.Fail(CalibrationKeys.Name, $"calibrate needs a target, {Example}.");
        }
        var written = CalibrationKeys.Section.WrittenOut(study.Map[CalibrationKeys.Name] ?? study.Map);
        var blamed = new Fields(written as MapNode ?? study.Map, "", study.Binder);
        return study.IsSound && blamed.Passes(calibration.Check(point.System));
    }
}
