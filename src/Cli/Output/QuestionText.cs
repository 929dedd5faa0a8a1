using GenBatch.Engine;
using GenBatch.Reporting.Wording;
using GenBatch.Studies;

namespace GenBatch.Cli.Output;

/// <summary>What a study asks, as <c>check</c> says it back. Each text is empty if the study does not ask it.</summary>
internal static class QuestionText
{
    public static string OfTarget(StudyPoint point) => LimitsOf(point.Standard ?? []);

    public static string OfCalibration(StudyPoint point)
    {
        if (point.Calibration?.Calibration is not { } calibration)
            return "";
        string load = calibration.Area.Length > 0 ? $"the load of {calibration.Area}" : "the load";
        string change = calibration.Scales ? "scaled" : "changed by the same MW in every step";
        return $"{load} is {change}, to just meet {LimitsOf(calibration.Target)}";
    }

    private static string LimitsOf(IReadOnlyList<TargetLimit> target) =>
        string.Join(
            " and ",
            target.Select(limit => $"{limit.Metric.Key} ≤ {NumberText.Given(limit.Most)}{TargetPlace.Of(limit)}")
        );
}
