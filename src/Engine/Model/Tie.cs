namespace GenBatch.Engine;

/// <summary>A line between two areas, with a limit each way and no losses. Parallel ties add up.</summary>
/// <param name="Name">Unique among the ties.</param>
/// <param name="From">The name of one area.</param>
/// <param name="To">The name of the other area.</param>
/// <param name="Mw">The limit from <paramref name="From"/> to <paramref name="To"/>.</param>
public sealed record Tie(string Name, string From, string To, double Mw) : IInOrOut
{
    /// <summary>The limit from <see cref="To"/> to <see cref="From"/>; by default <see cref="Mw"/>.</summary>
    public double? ReverseMw { get; init; }

    /// <summary>The forced outage rate: the probability that the line is out. It needs <see cref="MttrH"/>.</summary>
    public double For { get; init; }

    /// <summary>The mean time to repair, in hours.</summary>
    public double? MttrH { get; init; }

    /// <summary>The mean time to failure, in hours, in place of <see cref="For"/> or <see cref="MttrH"/>.</summary>
    public double? MttfH { get; init; }

    /// <summary>Outage figures that change from step to step.</summary>
    public VaryingOutages? VaryingOutages { get; init; }

    /// <summary>Weeks of planned outage, from 1.</summary>
    public IReadOnlyList<int>? OutWeeks { get; init; }

    /// <summary>Takes the place of <see cref="Mw"/> in each step.</summary>
    public Varying? VaryingMw { get; init; }

    /// <summary>Takes the place of <see cref="ReverseMw"/> in each step.</summary>
    public Varying? VaryingReverseMw { get; init; }

    internal (string Key, Varying? Value)[] VaryingKeys() =>
        [("mw", VaryingMw), ("reverse_mw", VaryingReverseMw), .. VaryingOutages.KeysOf(VaryingOutages)];
}
