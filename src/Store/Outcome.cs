using System.Text.Json;
using GenBatch.Contracts.Figures;
using GenBatch.Engine;

namespace GenBatch.Store;

/// <summary>A stored answer.</summary>
/// <param name="Answer">As much of it as planning needs: indices, bounds, areas, difference and warnings.</param>
public sealed record Outcome(long Id, Assessment Answer)
{
    public Indices Indices => Answer.Indices;

    /// <inheritdoc cref="Assessment.ForTargets"/>
    public Indices Judged => Answer.ForTargets();

    /// <summary>How many years were simulated; null for the other methods.</summary>
    public long? Years => Indices.Sampling?.Years;

    /// <summary>
    /// Builds an outcome from the figures that are stored of it. A new answer goes this way too, so a campaign plans
    /// alike whether it computed a result or found it.
    /// </summary>
    internal static Outcome Of(
        long id,
        Func<Figure, double?> stored,
        bool isApproximate,
        IReadOnlyList<string>? warnings,
        string? areasJson
    )
    {
        bool hasBounds = stored(Figure.LoleHUpper) is not null;
        var answer = new Assessment(IndicesOf(stored))
        {
            UpperBounds = hasBounds ? IndicesOf(figure => stored(figure.UpperBound ?? figure)) : null,
            Difference = DifferenceOf(stored),
            EueCvar95Mwh = stored(Figure.EueCvar95Mwh),
            Areas = areasJson is null ? null : [.. JsonElement.Parse(areasJson).EnumerateObject().Select(AreaOf)],
            IsApproximate = isApproximate,
            Warnings = warnings,
        };
        return new Outcome(id, answer);
    }

    private static NamedIndices AreaOf(JsonProperty area)
    {
        return new NamedIndices(
            area.Name,
            IndicesOf(figure => figure == Figure.LoadEnergyMwh ? LoadMwh() : Read(figure))
        );

        double? Read(Figure figure) =>
            area.Value.TryGetProperty(figure.Key, out var value) && value.ValueKind == JsonValueKind.Number
                ? value.GetDouble()
                : null;

        // An area keeps its unserved share of the load, and not the load itself.
        double? LoadMwh() => Read(Figure.NeuePpm) is > 0 and var ppm ? 1e6 * Read(Figure.EueMwh) / ppm : null;
    }

    private static Indices IndicesOf(Func<Figure, double?> stored) =>
        new(
            stored(Figure.Hours) ?? 0,
            stored(Figure.LoleH) ?? 0,
            stored(Figure.LoleD) ?? 0,
            stored(Figure.EueMwh) ?? 0,
            stored(Figure.Lolf),
            stored(Figure.InstalledMw) ?? 0,
            stored(Figure.PeakMw) ?? 0,
            stored(Figure.LoadEnergyMwh) ?? 0
        )
        {
            Sampling = SamplingOf(stored),
        };

    private static Sampling? SamplingOf(Func<Figure, double?> stored)
    {
        if (stored(Figure.Years) is not { } years)
            return null;
        return new Sampling(
            (long)years,
            stored(Figure.LoleHSe) ?? 0,
            stored(Figure.LoleDSe) ?? 0,
            stored(Figure.EueMwhSe) ?? 0,
            stored(Figure.LolfSe) ?? 0,
            stored(Figure.LossDays) ?? 0,
            stored(Figure.LossDaysSe) ?? 0
        )
        {
            LossYears = (long?)stored(Figure.LossYears),
        };
    }

    private static Difference? DifferenceOf(Func<Figure, double?> stored)
    {
        if (stored(Figure.DeltaLoleH) is not { } loleH)
            return null;
        return new Difference(
            loleH,
            stored(Figure.DeltaEueMwh) ?? 0,
            stored(Figure.DeltaLoleHSe),
            stored(Figure.DeltaEueMwhSe)
        )
        {
            LoleDSe = stored(Figure.DeltaLoleDSe),
            LossDaysSe = stored(Figure.DeltaLossDaysSe),
        };
    }
}
