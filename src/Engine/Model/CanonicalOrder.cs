namespace GenBatch.Engine;

/// <summary>
/// Floating-point sums depend on their order, so anything whose listed order has no meaning is first sorted.
/// </summary>
public static class CanonicalOrder
{
    /// <summary>The items in ordinal order of name, which is the same in every culture.</summary>
    public static IReadOnlyList<T> ByName<T>(this IEnumerable<T> items, Func<T, string> name) =>
        [.. items.OrderBy(name, StringComparer.Ordinal)];

    /// <summary>Unlimited units by name, then energy-limited ones as listed.</summary>
    public static IReadOnlyList<Unit> InCanonicalOrder(this IReadOnlyList<Unit> units) =>
        [
            .. units.Where(unit => !unit.HasEnergyLimit()).ByName(unit => unit.Name),
            .. units.Where(unit => unit.HasEnergyLimit()),
        ];
}
