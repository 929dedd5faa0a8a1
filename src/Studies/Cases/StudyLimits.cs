namespace GenBatch.Studies;

/// <summary>The largest studies that are taken. The engine has limits of its own on a system.</summary>
public static class StudyLimits
{
    public const long Cases = 10_000_000;

    /// <summary>With <c>search: best</c>, which evaluates few of them. Case numbers must stay exact in JSON.</summary>
    public const double CasesToSearch = 1e15;
}
