using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;

namespace GenBatch.Reporting.Comparing;

/// <summary>One figure of one case, in campaign B less in campaign A.</summary>
/// <param name="IsOneQuestion">Both sides asked the same of the engine.</param>
internal sealed record Change(Estimate A, Estimate B, bool IsOneQuestion = false)
{
    public double Difference => B.Value - A.Value;

    /// <summary>Whether the difference itself is a figure to rely on, within its error.</summary>
    public bool IsFirm => IsMeasured(A) && IsMeasured(B);

    /// <summary>
    /// The error of the difference, as if the two sides were independent. It is null if neither is simulated, if they
    /// are one result, or if one has no true error.
    /// </summary>
    public double? Se
    {
        get
        {
            if (!IsFirm || A == B || A.Se + B.Se == 0)
                return null;
            return Math.Sqrt(A.Se * A.Se + B.Se * B.Se);
        }
    }

    /// <summary>One of the words of <see cref="Verdict"/>.</summary>
    public string Finding
    {
        get
        {
            if (A == B && !IsBlind(A))
                return Verdict.Same;
            if (IsOneQuestion && Difference == 0 && A.Certainty != Certainty.NotSeen)
                return Verdict.Same;
            if (Se is { } se)
                return Math.Abs(Difference) > Estimate.Spread * se ? Verdict.Differs : Verdict.WithinNoise;
            if (IsFirm)
                return IsBeyondRounding ? Verdict.Differs : Verdict.Same;
            return AreRangesApart ? Verdict.Differs : Verdict.Unclear;
        }
    }

    private bool IsBeyondRounding => Math.Abs(Difference) > Estimate.Rounding * Math.Max(A.Value, B.Value);

    private bool AreRangesApart => HasRange(A) && HasRange(B) && (Exceeds(A, B) || Exceeds(B, A));

    /// <summary>Whether systems that truly differ can easily give this same figure.</summary>
    private static bool IsBlind(Estimate side) =>
        side.Certainty is Certainty.NotSeen or Certainty.FewLosses or Certainty.Approximate;

    private static bool IsMeasured(Estimate side) => side.Certainty is Certainty.Exact or Certainty.Sampled;

    private static bool HasRange(Estimate side) => IsMeasured(side) || side.Upper is not null;

    private static bool Exceeds(Estimate one, Estimate other) => one.Low > other.High * (1 + Estimate.Rounding);
}
