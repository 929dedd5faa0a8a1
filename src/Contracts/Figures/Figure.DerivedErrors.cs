namespace GenBatch.Contracts.Figures;

// The standard errors that are worked out from other figures, and so are not stored.
public sealed partial class Figure
{
    private static double? LolpError(FigureValues values) => values[LoleHSe] / values[Hours];

    private static double? ShareError(FigureValues values, Figure creditSe) =>
        values[NameplateChangeMw] is { } nameplateMw and not 0 ? values[creditSe] / Math.Abs(nameplateMw) : null;

    /// <summary>NEUE is EUE over a constant, so the two have the same relative error.</summary>
    private static double? NeueError(FigureValues values)
    {
        if (values[EueMwh] == 0)
            return 0;
        return values[NeuePpm] * values[EueMwhSe] / values[EueMwh];
    }
}
