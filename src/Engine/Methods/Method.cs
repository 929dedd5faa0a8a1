using GenBatch.Engine.Rules;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine;

/// <summary>A way to compute the indices, with its options. <see cref="Kinds"/> lists them all.</summary>
public abstract partial record Method
{
    private protected Method() { }

    /// <summary>The method's name, the options that it takes and the assets that it models.</summary>
    public abstract MethodKind Kind { get; }

    /// <summary>
    /// The value of each of <see cref="MethodKind.Options"/>, in their order. It is null where the option is off or its
    /// default depends on the system.
    /// </summary>
    public virtual IReadOnlyList<double?> OptionValues => [];

    /// <summary>Whether it follows each year through time, and so can pair a system with a baseline.</summary>
    public virtual bool IsSequential => false;

    /// <summary>What is wrong with the options, or why the method cannot take this system.</summary>
    /// <param name="system">A system that has passed <see cref="Validation.CheckAll"/>.</param>
    public IReadOnlyList<Fault> Check(PowerSystem system)
    {
        var check = new Checker("");
        var values = OptionValues;
        for (int i = 0; i < values.Count; i++)
        {
            var option = Kind.Options[i];
            check.Between(option.Key, values[i], option.Least, option.Most);
        }
        if (!check.IsSound)
            return check.Faults;

        if (Kind.FirstUnmodelledIn(system) is { } asset)
            check.Fail("method", WhyNotModelled(asset));
        CheckLimits(Settling.Apply(system), check);
        return check.Faults;
    }

    /// <summary>
    /// The same method with no stopping rule, simulating as many years as it did for an earlier result, so that a
    /// search compares like with like.
    /// </summary>
    public virtual Method FixedAt(long? years) => this;

    /// <summary>Why adding a unit could raise this method's indices for this system, or null if it never can.</summary>
    public virtual string? WhyNotMonotonic(PowerSystem system) => null;

    /// <summary>Why this method's figures for this system may be far off, as sentences; or null.</summary>
    public virtual string? WhyApproximate(PowerSystem system) => null;

    /// <summary>Why this method gives no frequency for this system, repair times aside; or null.</summary>
    internal virtual string? WhyNoFrequency(PowerSystem system) => null;

    internal abstract Computation Plan(Question question);

    /// <summary>The message that refuses a kind of asset which the method does not list.</summary>
    private protected virtual string WhyNotModelled(AssetKind asset) => $"{Kind.Name} does not model {asset.Key}.";

    /// <summary>
    /// Adds a fault for anything else that puts a settled system beyond the method, such as its size.
    /// </summary>
    private protected virtual void CheckLimits(PowerSystem system, Checker check) { }
}
