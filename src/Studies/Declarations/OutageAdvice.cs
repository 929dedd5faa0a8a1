namespace GenBatch.Studies.Declarations;

/// <summary>Stores and ties take no time to failure, and the nearest key, mttr_h, means something else.</summary>
internal static class OutageAdvice
{
    public static string? On(string key)
    {
        if (key is not ("mttf_h" or "mttf" or "mtbf_h" or "mtbf"))
            return null;
        return "Give for in its place, which is the share of the time that it is out.";
    }
}
