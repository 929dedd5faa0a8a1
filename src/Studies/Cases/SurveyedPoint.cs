using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>A sound point as the survey meets it, which can say where its values were written.</summary>
internal sealed class SurveyedPoint(CaseSpace space, long index, StudyPoint point)
{
    public long Index { get; } = index;

    public StudyPoint Point { get; } = point;

    /// <summary>The system with every candidate built.</summary>
    public PowerSystem Largest { get; } = point.SystemWith(point.Expansion?.Expansion.Largest);

    private MapNode Tree => field ??= space.TypedTreeAt(Index);

    /// <summary>Whether another point has the very same units and maintenance, as along a sweep of the load.</summary>
    public bool HasFleetOf(SurveyedPoint? other)
    {
        var areas = Point.System.Areas;
        if (
            other?.Point.System.Areas.Count != areas.Count
            || !ReferenceEquals(other.Point.Expansion?.Expansion.Candidates, Point.Expansion?.Expansion.Candidates)
        )
        {
            return false;
        }
        for (int i = 0; i < areas.Count; i++)
        {
            var area = other.Point.System.Areas[i];
            if (area.Units != areas[i].Units || area.Maintenance != areas[i].Maintenance)
                return false;
        }
        return true;
    }

    /// <summary>The path of keys that stand in an area, or at the top of a study without areas.</summary>
    public static string[] PathIn(Area area, params string[] keys) =>
        area.Name.Length == 0 ? keys : [SystemKeys.Areas.Name, area.Name, .. keys];

    public Node? Find(string[] path) => StudyPath.Find(Tree, path);

    /// <summary>Where the path leads, or as far along it as the study goes.</summary>
    public Location LocationOf(params string[] path) => Find(path)?.Location ?? LocationOf(path[..^1]);

    /// <summary>Where an asset was written; for a candidate, that is the expansion.</summary>
    public Location LocationOfAsset(object asset) =>
        Tree.SourceOf(asset)?.Location ?? LocationOf(StudyKeys.Expansion.Name);
}
