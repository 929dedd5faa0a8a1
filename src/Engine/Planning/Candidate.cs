namespace GenBatch.Engine;

/// <summary>Something that could be built, from none to <see cref="Max"/> times.</summary>
public abstract record Candidate
{
    private protected Candidate(string name, double capacityMw, int max) =>
        (Name, CapacityMw, Max) = (name, capacityMw, max);

    public string Name { get; }

    /// <summary>What one adds to <c>added_mw</c>: a unit's capacity, a store's power or a tie's limit.</summary>
    public double CapacityMw { get; }

    public int Max { get; }

    /// <summary>The cost of one, in any currency.</summary>
    public double? Cost { get; init; }

    /// <summary>Where a unit or a store goes, in a system with areas.</summary>
    public string Area { get; init; } = "";

    internal abstract PowerSystem AddTo(PowerSystem system, int count);

    private protected PowerSystem Change(PowerSystem system, Func<Area, Area> change) =>
        system with
        {
            Areas = [.. system.Areas.Select(area => area.Name == Area ? change(area) : area)],
        };
}

public sealed record UnitCandidate(Unit Unit, int Max) : Candidate(Unit.Name, Unit.CapacityMw, Max)
{
    internal override PowerSystem AddTo(PowerSystem system, int count) =>
        Change(system, area => area with { Additions = [.. area.Additions, Unit with { Count = count }] });
}

public sealed record StorageCandidate(Storage Storage, int Max) : Candidate(Storage.Name, Storage.PowerMw, Max)
{
    internal override PowerSystem AddTo(PowerSystem system, int count) =>
        Change(system, area => area with { Storage = [.. area.Storage, Storage with { Count = count }] });
}

/// <summary>Each one built is a line that fails on its own. The second is named "name #2", and so on.</summary>
public sealed record TieCandidate(Tie Tie, int Max) : Candidate(Tie.Name, Tie.Mw, Max)
{
    internal override PowerSystem AddTo(PowerSystem system, int count) =>
        system with
        {
            Ties =
            [
                .. system.Ties,
                .. Enumerable.Range(1, count).Select(copy => copy == 1 ? Tie : Tie with { Name = $"{Name} #{copy}" }),
            ],
        };
}
