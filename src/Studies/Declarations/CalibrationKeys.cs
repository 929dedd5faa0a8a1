using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of <c>calibrate</c>.</summary>
internal static class CalibrationKeys
{
    public const string Name = "calibrate";

    public static readonly ModelSection<CalibrationStudy> Section = new(
        Name,
        new CalibrationStudy(new Calibration([])),
        Keys()
    )
    {
        Shorthand = "by",
    };

    private static Key[] Keys() =>
        [
            new Key<CalibrationStudy, TargetLimit[]>(TargetKeys.Name, TargetKeys.Shape)
            {
                Description = "What the load must just meet; by default the study's target.",
                IsAdjustedByMaps = true,
                IsImplied = true,
                Apply = (study, limits) => study with { Calibration = study.Calibration with { Target = limits } },
            },
            new Key<CalibrationStudy, string>("by", new ChoiceShape("add_mw", "scale"))
            {
                Description = "add_mw adds the same MW to every step, and scale multiplies the load.",
                Default = "\"add_mw\"",
                Apply = (study, by) => study with { Calibration = study.Calibration with { Scales = by == "scale" } },
            },
            new Key<CalibrationStudy, string>("area", Shapes.Text)
            {
                Description = "The one area whose load is changed; by default all share the change by their peaks.",
                Apply = (study, area) => study with { Calibration = study.Calibration with { Area = area } },
            },
            new Key<CalibrationStudy, string>("scope", new ChoiceShape("each", "base"))
            {
                Description =
                    "each calibrates every case, and base gives scenarios the change of their base. "
                    + "The default is each, or with capacity_credit base.",
                Apply = (study, scope) => study with { FollowsBase = scope == "base" },
            },
        ];
}
