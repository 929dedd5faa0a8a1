using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Comparing;

/// <summary>What can be said of a difference, as JSON and CSV spell it.</summary>
public static class Verdict
{
    /// <summary>The same bits, or exact figures that differ only in rounding.</summary>
    public const string Same = "same";

    /// <summary>Larger than noise, or than the states that a search missed, could make it.</summary>
    public const string Differs = "differs";

    public const string WithinNoise = "within_noise";

    /// <summary>A simulation saw no loss, or the bounds of a search overlap the other figure.</summary>
    public const string Unclear = "unclear";
}

/// <summary>One index of one case, in campaign B less in campaign A.</summary>
public sealed record Change(Estimate A, Estimate B)
{
    public double Difference => B.Value - A.Value;

    /// <summary>
    /// As if the two sides were independent. Null if neither is simulated, if they are one result, or if one has no true error.
    /// </summary>
    public double? Se => IsFirm && A != B && A.Se + B.Se > 0 ? Math.Sqrt(A.Se * A.Se + B.Se * B.Se) : null;

    public string Finding
    {
        get
        {
            if (A == B && A.Certainty != Certainty.NotSeen)
                return Verdict.Same;
            if (Se is { } se)
                return Math.Abs(Difference) > Estimate.Spread * se ? Verdict.Differs : Verdict.WithinNoise;
            if (IsFirm)
            {
                return Math.Abs(Difference) > Estimate.Rounding * Math.Max(A.Value, B.Value)
                    ? Verdict.Differs
                    : Verdict.Same;
            }

            return HasRange(A) && HasRange(B) && (Exceeds(A, B) || Exceeds(B, A)) ? Verdict.Differs : Verdict.Unclear;
        }
    }

    /// <summary>Whether the difference itself is a figure to rely on, within its error.</summary>
    public bool IsFirm => IsMeasured(A) && IsMeasured(B);

    private static bool IsMeasured(Estimate side) => side.Certainty is Certainty.Exact or Certainty.Sampled;

    private static bool HasRange(Estimate side) => IsMeasured(side) || side.Upper is not null;

    private static bool Exceeds(Estimate one, Estimate other) => one.Low > other.High * (1 + Estimate.Rounding);
}
