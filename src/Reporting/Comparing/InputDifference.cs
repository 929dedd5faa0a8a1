using System.Text.Json;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Comparing;

/// <summary>A place where two studies differ, by its path in the study file. A side that lacks it is null.</summary>
public sealed record InputDifference(string Path, string? A, string? B)
{
    internal static List<InputDifference> Between(StoredCampaign a, StoredCampaign b)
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
        if (
            StudyInputs.PartsOf(a) is not { } inA
            || StudyInputs.PartsOf(b) is not { } inB
            || a.ValueKind != b.ValueKind
        )
        {
            if (!StudyInputs.AreAlike(a, b))
                found.Add(new InputDifference(path, StudyInputs.Describe(a), StudyInputs.Describe(b)));
            return;
        }
        foreach (string name in inA.Keys.Union(inB.Keys))
            Walk(StudyInputs.Join(path, name), inA.GetValueOrDefault(name), inB.GetValueOrDefault(name), found);
        // Energy-limited units and interruptible loads are called on in the order listed.
        string[] orderA = [.. inA.Keys.Where(inB.ContainsKey)],
            orderB = [.. inB.Keys.Where(inA.ContainsKey)];
        if (a.ValueKind == JsonValueKind.Array && !orderA.SequenceEqual(orderB))
            found.Add(new InputDifference($"{path} (order)", string.Join(", ", orderA), string.Join(", ", orderB)));
    }
}
