namespace GenBatch.Reporting.Comparing;

/// <summary>What can be said of a difference, as JSON and CSV spell it.</summary>
internal static class Verdict
{
    /// <summary>The same bits, or exact figures that differ only in rounding.</summary>
    public const string Same = "same";

    /// <summary>Larger than noise, or than the states that a search missed, could make it.</summary>
    public const string Differs = "differs";

    /// <summary>No more than two standard errors.</summary>
    public const string WithinNoise = "within_noise";

    /// <summary>
    /// A simulation saw few losses or none, a figure is approximate, or a search's bounds overlap the other figure.
    /// </summary>
    public const string Unclear = "unclear";

    /// <summary>A side has no figures. Only tables say this; data has null.</summary>
    public const string Failed = "failed";

    private static readonly string[] LeastTellingFirst = [Same, WithinNoise, Unclear, Failed, Differs];

    /// <summary>The more a reader needs to hear of a verdict, the higher its rank.</summary>
    public static int RankOf(string verdict) => Array.IndexOf(LeastTellingFirst, verdict);
}
