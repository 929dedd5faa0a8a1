using GenBatch.Engine;

namespace GenBatch.Studies;

/// <summary>A calibration, and whose load it is for.</summary>
public sealed record CalibrationStudy(Calibration Calibration)
{
    /// <summary>Whether a scenario gets its base's change of load. It is null only until a case is bound.</summary>
    public bool? FollowsBase { get; init; }
}
