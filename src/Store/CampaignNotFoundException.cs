namespace GenBatch.Store;

/// <summary>No stored campaign has the number or name that was asked for.</summary>
public sealed class CampaignNotFoundException(string message) : Exception(message);
