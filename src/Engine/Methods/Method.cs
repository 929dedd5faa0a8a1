using GenBatch.Engine.Rules;

namespace GenBatch.Engine;

/// <summary>A way to compute the indices. A new one is a folder of its own and a line in <see cref="Kinds"/>.</summary>
public abstract record Method
{
    private protected Method() { }

    public static IReadOnlyList<MethodKind> Kinds { get; } =
    [
        Convolution.Registration,
        Binomial.Registration,
        Enumeration.Registration,
        GeneticSearch.Registration,
        MonteCarlo.Registration,
    ];

    public abstract MethodKind Kind { get; }

    /// <summary>The value of each of the kind's options, in their order; null where the default depends on the system.</summary>
    public virtual IReadOnlyList<double?> OptionValues => [];

    /// <summary>Whether it follows a year through time, as storage and ties need, and can pair a system with a baseline.</summary>
    public virtual bool IsSequential => false;

    /// <summary>Convolution, unless the system has storage or areas.</summary>
    public static MethodKind DefaultFor(PowerSystem system) =>
        system.HasAreas() || system.Areas.Any(area => area.Storage.Count > 0)
            ? MonteCarlo.Registration
            : Convolution.Registration;

    /// <summary>What is wrong with the options, or why the method cannot take this system, which must itself be sound.</summary>
    public IReadOnlyList<Fault> Check(PowerSystem system)
    {
        var check = new Checker("");
        var values = OptionValues;
        for (int i = 0; i < values.Count; i++)
            check.Between(Kind.Options[i].Key, values[i], Kind.Options[i].Least, Kind.Options[i].Most);
        if (check.IsSound)
            Refuse(system, check);
        return check.Faults;
    }

    /// <summary>The same method, doing just the work that it did for an earlier result, so that a search compares like with like.</summary>
    public virtual Method FixedAt(long? years) => this;

    /// <summary>Why adding a unit could raise this method's indices for this system, or null if it never can.</summary>
    public virtual string? WhyNotMonotonic(PowerSystem system) => null;

    internal abstract Computation Plan(Question question);

    private protected abstract void Refuse(PowerSystem system, Checker check);
}

/// <summary>A method as a study file names it.</summary>
/// <param name="Create">Makes the method, given a way to look up each option.</param>
public sealed record MethodKind(
    string Name,
    IReadOnlyList<MethodOption> Options,
    Func<Func<string, double?>, Method> Create
);

public sealed record MethodOption(string Key, double Least, double Most, bool IsWhole = false)
{
    internal static MethodOption Seed { get; } = new("seed", 0, 1L << 53, IsWhole: true);
}
