namespace GenBatch.Engine;

/// <summary>Something that could be built, from none to <see cref="Max"/> times.</summary>
public abstract record Candidate
{
    private protected Candidate(string name, double capacityMw, int max)
    {
        Name = name;
        CapacityMw = capacityMw;
        Max = max;
    }

    /// <summary>The name of the unit, store, tie or profile.</summary>
    public string Name { get; }

    /// <summary>What one adds to <c>added_mw</c>: a capacity, a store's power, a tie's limit or a nameplate.</summary>
    public double CapacityMw { get; }

    /// <summary>The most that may be built.</summary>
    public int Max { get; internal init; }

    /// <summary>The cost of one, in any currency.</summary>
    public double? Cost { get; init; }

    /// <summary>Where it goes, unless it is a tie, in a system with areas.</summary>
    public string Area { get; init; } = "";

    /// <summary>The kind of asset that building it adds to a system.</summary>
    public abstract AssetKind Adds();

    internal abstract PowerSystem AddTo(PowerSystem system, int count);
}

/// <summary>A generating unit that could be built. Its machines join <see cref="Area.Additions"/>.</summary>
/// <param name="Unit">One machine. Its <see cref="Unit.Count"/> is ignored.</param>
/// <param name="Max">The most machines that may be built.</param>
public sealed record UnitCandidate(Unit Unit, int Max) : Candidate(Unit.Name, Unit.CapacityMw, Max)
{
    /// <inheritdoc/>
    public override AssetKind Adds() => AssetKind.Units;

    internal override PowerSystem AddTo(PowerSystem system, int count)
    {
        var built = Unit with { Count = count };
        return system.WithAreaChanged(Area, area => area with { Additions = [.. area.Additions, built] });
    }
}

/// <summary>A store that could be built.</summary>
/// <param name="Storage">One store. Its <see cref="Storage.Count"/> is ignored.</param>
/// <param name="Max">The most stores that may be built.</param>
public sealed record StorageCandidate(Storage Storage, int Max) : Candidate(Storage.Name, Storage.PowerMw, Max)
{
    /// <inheritdoc/>
    public override AssetKind Adds() => AssetKind.Storage;

    internal override PowerSystem AddTo(PowerSystem system, int count)
    {
        var built = Storage with { Count = count };
        return system.WithAreaChanged(Area, area => area with { Storage = [.. area.Storage, built] });
    }
}

/// <summary>A tie that could be built. Each one built is a line that fails on its own.</summary>
/// <param name="Tie">The first line. The second is named "name #2", and so on.</param>
/// <param name="Max">The most lines that may be built.</param>
public sealed record TieCandidate(Tie Tie, int Max) : Candidate(Tie.Name, Tie.Mw, Max)
{
    /// <inheritdoc/>
    public override AssetKind Adds() => AssetKind.Ties;

    internal override PowerSystem AddTo(PowerSystem system, int count) =>
        system with
        {
            Ties = [.. system.Ties, .. Enumerable.Range(1, count).Select(Line)],
        };

    private Tie Line(int number) => number == 1 ? Tie : Tie with { Name = $"{Name} #{number}" };
}

/// <summary>A block of wind or solar that could be built. All the blocks have the same output.</summary>
/// <param name="Profile">One block.</param>
/// <param name="Max">The most blocks that may be built.</param>
public sealed record ProfileCandidate(Profile Profile, int Max) : Candidate(Profile.Name, Profile.NameplateMw(), Max)
{
    /// <inheritdoc/>
    public override AssetKind Adds() => AssetKind.Profiles;

    internal override PowerSystem AddTo(PowerSystem system, int count)
    {
        var built = Profile with { CapacityMw = count * CapacityMw, Scale = 1 };
        return system.WithAreaChanged(Area, area => area with { Profiles = [.. area.Profiles, built] });
    }
}
