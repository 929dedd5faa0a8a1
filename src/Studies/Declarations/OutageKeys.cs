using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// The outage figures of a store, a tie or a flexible load, each of which is wholly in or wholly out.
/// </summary>
internal sealed record Outages(double For, double? MttfH, double? MttrH, VaryingOutages? Varying);

/// <summary>The outage keys that all assets have alike.</summary>
internal static class OutageKeys
{
    public const string Rate = "for";
    public const string TimeToFailure = "mttf_h";
    public const string RepairTime = "mttr_h";
    public const string Factor = "outage_factor";

    public const string OfFactor = "A number or a series that multiplies for, up to 1.";

    public static readonly VaryingShape FactorShape = VaryingShape.Factor(1e6);

    // A plain number leaves an asset's varying outages as they are, which is mostly null.

    public static VaryingOutages? WithFor(VaryingOutages? outages, Quantity rate) =>
        rate.Varying is null ? outages : (outages ?? new()) with { For = rate.Varying };

    public static VaryingOutages? WithMttf(VaryingOutages? outages, Quantity hours) =>
        hours.Varying is null ? outages : (outages ?? new()) with { MttfH = hours.Varying };

    public static VaryingOutages? WithMttr(VaryingOutages? outages, Quantity hours) =>
        hours.Varying is null ? outages : (outages ?? new()) with { MttrH = hours.Varying };

    public static VaryingOutages WithFactor(VaryingOutages? outages, Quantity factor) =>
        (outages ?? new()) with
        {
            Factor = factor.AsVarying,
        };

    /// <summary>The keys of an asset that never fails unless it says so.</summary>
    public static Key[] Of<T>(Func<T, Outages> outagesOf, Func<T, Outages, T> withOutages)
    {
        Func<T, Quantity, T> Changing(Func<Outages, Quantity, Outages> change) =>
            (asset, value) => withOutages(asset, change(outagesOf(asset), value));

        return
        [
            new Key<T, Quantity>(TimeToFailure, VaryingShape.Hours)
            {
                Description = "The mean time to failure, in place of for or mttr_h: a number or a series.",
                Headings = SharedHeadings.TimeToFailure,
                IsOutageFigure = true,
                Apply = Changing(
                    (old, hours) => old with { MttfH = hours.Plain, Varying = WithMttf(old.Varying, hours) }
                ),
            },
            // This comes after mttf_h, which it may overrule.
            new Key<T, Quantity>(Rate, VaryingShape.Fraction)
            {
                Description = "The forced outage rate, as 0.02 or 2%, or a series. Needs mttr_h or mttf_h.",
                Headings = SharedHeadings.Rate,
                Default = "0",
                IsOutageFigure = true,
                Apply = Changing(WithRate),
            },
            new Key<T, Quantity>(RepairTime, VaryingShape.Hours)
            {
                Description = "The mean time to repair: a number or a series.",
                Headings = SharedHeadings.RepairTime,
                IsOutageFigure = true,
                Apply = Changing(
                    (old, hours) => old with { MttrH = hours.Plain, Varying = WithMttr(old.Varying, hours) }
                ),
            },
            new Key<T, Quantity>(Factor, FactorShape)
            {
                Description = OfFactor,
                Headings = SharedHeadings.OutageFactor,
                CallsForSteps = _ => true,
                Apply = Changing((old, factor) => old with { Varying = WithFactor(old.Varying, factor) }),
            },
        ];
    }

    /// <summary>
    /// The engine takes a rate of 0 beside a time to failure for no rate, but one that is written rules.
    /// </summary>
    private static Outages WithRate(Outages old, Quantity rate)
    {
        if (rate.Plain == 0)
            return old with { For = 0, MttfH = null, Varying = old.Varying?.MttfH is null ? old.Varying : null };
        return old with { For = rate.Plain ?? 0, Varying = WithFor(old.Varying, rate) };
    }
}
