using GenBatch.Engine;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// An area, whose rules go through all its assets and so are spared once the study has been surveyed.
/// </summary>
internal sealed class AreaSection(Key[] keys) : ModelSection<Area>("Area", new Area(), keys)
{
    public override Area? Bind(Fields fields)
    {
        var area = Read(fields);
        RefuseUnusedSystem(fields);
        var faults = fields.Binder.IsSurveyed ? [] : Validation.Check(area);
        return fields.Passes(faults) ? area : null;
    }

    /// <summary>
    /// A built-in system is written in when the study is read, so its key remains only if that failed.
    /// </summary>
    private static void RefuseUnusedSystem(Fields fields)
    {
        string key = AreaKeys.System.Name;
        if (fields.Map[key] is Broken)
            fields.MarkFailed(key);
        else if (fields.Map.Has(key))
            fields.Fail(key, "A built-in system can be named only at the top of a study file or in an area.");
    }
}
