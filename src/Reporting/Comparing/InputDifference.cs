using System.Text.Json;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Comparing;

/// <summary>A place where two studies differ, by its path in the study file. A side that lacks it is null.</summary>
internal sealed record InputDifference(string Path, string? A, string? B)
{
    public static List<InputDifference> Between(StoredCampaign a, StoredCampaign b)
    {
        var found = new List<InputDifference>();
        if (a.Info.EngineVersion != b.Info.EngineVersion)
            found.Add(new InputDifference("engine version", a.Info.EngineVersion, b.Info.EngineVersion));
        Walk("", JsonElement.Parse(a.Study.ToDocument().Json), JsonElement.Parse(b.Study.ToDocument().Json), found);
        found.RemoveAll(difference => difference.Path == "name");
        return found;
    }

    private static void Walk(string path, JsonElement a, JsonElement b, List<InputDifference> found)
    {
        var inA = StudyInputs.PartsOf(a);
        var inB = StudyInputs.PartsOf(b);
        if (inA is null || inB is null || a.ValueKind != b.ValueKind)
        {
            if (!StudyInputs.AreAlike(a, b))
                found.Add(new InputDifference(path, StudyInputs.Describe(a), StudyInputs.Describe(b)));
            return;
        }
        foreach (string name in inA.Keys.Union(inB.Keys))
            Walk(StudyInputs.Join(path, name), inA.GetValueOrDefault(name), inB.GetValueOrDefault(name), found);

        // The order of a list matters, since energy-limited units and interruptible loads are called on in that order.
        string[] orderInA = [.. inA.Keys.Where(inB.ContainsKey)];
        string[] orderInB = [.. inB.Keys.Where(inA.ContainsKey)];
        if (a.ValueKind == JsonValueKind.Array && !orderInA.SequenceEqual(orderInB))
            found.Add(new InputDifference($"{path} (order)", string.Join(", ", orderInA), string.Join(", ", orderInB)));
    }
}
