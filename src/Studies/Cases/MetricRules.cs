using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;

namespace GenBatch.Studies.Cases;

/// <summary>
/// The indices of a target and of capacity credit must be ones that the method gives, and should suit the system.
/// </summary>
/// <param name="creditAt">Where the credit's metric is written.</param>
internal sealed class MetricRules(CapacityCredit? credit, Location creditAt, Problems problems)
{
    private bool hasWarnedOfTarget;
    private bool hasWarnedOfCredit;

    /// <summary>Wherever a target may stand.</summary>
    public static string[][] TargetPaths { get; } =
    [
        [TargetKeys.Name],
        [StudyKeys.Expansion.Name, TargetKeys.Name],
        [CalibrationKeys.Name, TargetKeys.Name],
    ];

    public void Check(SurveyedPoint surveyed)
    {
        var point = surveyed.Point;
        IReadOnlyList<TargetLimit>?[] targets =
        [
            point.Target,
            point.Expansion?.Expansion.Target,
            point.Calibration?.Calibration.Target,
        ];
        for (int i = 0; i < targets.Length; i++)
        {
            if (targets[i] is { } target && (i == 0 || !ReferenceEquals(target, point.Target)))
                CheckTarget(target, TargetPaths[i], surveyed);
        }
        if (credit is not null)
            CheckCredit(credit.Metric, surveyed);
    }

    private void CheckTarget(IReadOnlyList<TargetLimit> target, string[] path, SurveyedPoint surveyed)
    {
        bool limitsLossDays = target.Any(limit => limit.Metric == Metric.LossDays);
        foreach (var (metric, _) in target)
        {
            if (metric.WhyUnknownTo(surveyed.Point.Method, surveyed.Largest) is { } error)
                problems.Error(surveyed.LocationOf([.. path, metric.Key]), error);
            if (hasWarnedOfTarget || limitsLossDays || metric.WhyMisleading(surveyed.Largest) is not { } warning)
                continue;
            problems.Warn(surveyed.LocationOf([.. path, metric.Key]), $"The target's {warning}");
            hasWarnedOfTarget = true;
        }
    }

    private void CheckCredit(Metric metric, SurveyedPoint surveyed)
    {
        if (metric.WhyUnknownTo(surveyed.Point.Method, surveyed.Largest) is { } error)
            problems.Error(creditAt, error);
        if (hasWarnedOfCredit || metric.WhyMisleading(surveyed.Largest) is not { } warning)
            return;
        problems.Warn(creditAt, $"The credit's {warning}");
        hasWarnedOfCredit = true;
    }
}
