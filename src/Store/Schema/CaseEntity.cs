using GenBatch.Contracts.Figures;

namespace GenBatch.Store.Schema;

/// <summary>A case of a campaign: its outcome, and whatever is relative to the campaign's other cases.</summary>
public sealed class CaseEntity
{
    private readonly FigureValues figures = new();

    public long CampaignId { get; set; }

    public long Number { get; set; }

    public required string Scenario { get; set; }

    public required string Parameters { get; set; }

    /// <summary>Null if the case failed.</summary>
    public long? OutcomeId { get; set; }

    /// <summary>Only for a case with no outcome.</summary>
    public string? Method { get; set; }

    public string? Added { get; set; }

    public bool? MeetsTarget { get; set; }

    public bool? Best { get; set; }

    /// <summary>True if the base's figures rest on an approximation, and otherwise null.</summary>
    public bool? BaseApproximate { get; set; }

    public string? Error { get; set; }

    /// <summary>One of the figures that are stored with a case, and not with its outcome.</summary>
    public double? this[Figure figure]
    {
        get => figures[figure];
        set
        {
            if (!figure.Source.IsInCase)
                throw new ArgumentException($"A case has no column for {figure.Key}.", nameof(figure));
            figures[figure] = value;
        }
    }
}
