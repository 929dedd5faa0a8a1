namespace GenBatch.Engine;

/// <summary>A limit on what all the ties between two areas carry together. It carries nothing by itself.</summary>
/// <param name="Name">Unique among the interfaces.</param>
/// <param name="From">The name of one area.</param>
/// <param name="To">The name of the other area.</param>
/// <param name="Mw">The limit from <paramref name="From"/> to <paramref name="To"/>.</param>
public sealed record TieInterface(string Name, string From, string To, double Mw)
{
    /// <summary>The limit from <see cref="To"/> to <see cref="From"/>; by default <see cref="Mw"/>.</summary>
    public double? ReverseMw { get; init; }

    /// <summary>Takes the place of <see cref="Mw"/> in each step.</summary>
    public Varying? VaryingMw { get; init; }

    /// <summary>Takes the place of <see cref="ReverseMw"/> in each step.</summary>
    public Varying? VaryingReverseMw { get; init; }

    /// <summary>Whether it is between these two areas, in either order.</summary>
    public bool Joins(string area, string other) => (From == area && To == other) || (From == other && To == area);

    internal (string Key, Varying? Value)[] VaryingKeys() => [("mw", VaryingMw), ("reverse_mw", VaryingReverseMw)];
}
