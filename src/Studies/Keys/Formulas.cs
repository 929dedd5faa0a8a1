using GenBatch.Engine;

namespace GenBatch.Studies.Keys;

/// <summary>
/// The loads, profiles, exchanges and weather that are given by month, by hour or as a curve. The engine takes these
/// only step by step, and the steps are known only once a whole case is bound. Until then each has a placeholder.
/// </summary>
internal sealed class Formulas
{
    private readonly Dictionary<Varying, Series> placeholders = [];
    private readonly Dictionary<Series, Varying> formulas = [];

    public bool IsEmpty => formulas.Count == 0;

    /// <summary>It has the formula's lowest and highest values, so that the keys beside it can be checked.</summary>
    public Series PlaceholderFor(Varying formula)
    {
        if (placeholders.TryGetValue(formula, out var placeholder))
            return placeholder;
        placeholder = Series.Of([formula.Lowest(), formula.Highest()]);
        placeholders.Add(formula, placeholder);
        formulas.Add(placeholder, formula);
        return placeholder;
    }

    /// <returns>Null if the series is no placeholder.</returns>
    public Varying? Behind(Series series) => formulas.GetValueOrDefault(series);
}
