namespace GenBatch.Engine;

/// <summary>
/// The outage figures of an asset that change from step to step. Each takes the place of the asset's plain number.
/// </summary>
public sealed record VaryingOutages
{
    /// <summary>The probability of being out in each step, with no lag.</summary>
    public Varying? For { get; init; }

    /// <summary>
    /// The mean time to failure, in hours. With a time to repair and no outage rate, each step's own values carry a
    /// machine into it, so that outages build up and linger.
    /// </summary>
    public Varying? MttfH { get; init; }

    /// <summary>The mean time to repair, in hours.</summary>
    public Varying? MttrH { get; init; }

    /// <summary>Multiplies the probability of being out, up to 1, with no lag.</summary>
    public Varying? Factor { get; init; }

    /// <summary>Those of an asset's figures that are given, each under its key in a study file.</summary>
    internal static (string Key, Varying? Value)[] KeysOf(VaryingOutages? outages) =>
        [
            ("for", outages?.For),
            ("mttf_h", outages?.MttfH),
            ("mttr_h", outages?.MttrH),
            ("outage_factor", outages?.Factor),
        ];
}

/// <summary>
/// All that decides the outages of a machine whose odds change. Machines with equal laws share their tables.
/// </summary>
/// <param name="Figures">Every figure that is used, the constant ones too. Curves hold their weather.</param>
/// <param name="Scale">The area's <see cref="Area.OutageScale"/>.</param>
/// <param name="Dfor">The probability of the derated state, before that scale; null if there is none.</param>
/// <param name="DeratedMttrH">The mean length of a derating; null for the time to repair.</param>
internal sealed record OutageLaw(VaryingOutages Figures, double Scale, double? Dfor, double? DeratedMttrH);
