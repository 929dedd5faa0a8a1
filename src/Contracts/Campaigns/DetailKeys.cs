namespace GenBatch.Contracts.Campaigns;

/// <summary>The keys of what a case has beyond its single figures, in the JSON that is both stored and shown.</summary>
public static class DetailKeys
{
    public const string WeatherYears = "weather_years";
    public const string EnergyLimits = "energy_limits";
    public const string Convergence = "convergence";
    public const string EueDistribution = "eue_distribution";
    public const string RiskMap = "risk_map";
}
