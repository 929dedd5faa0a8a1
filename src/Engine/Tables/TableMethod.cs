using GenBatch.Engine.Rules;
using GenBatch.Engine.Tables;

namespace GenBatch.Engine;

/// <summary>A method that builds the capacity outage table and reads the indices from it.</summary>
public abstract record TableMethod : Method
{
    private protected TableMethod() { }

    public override string? WhyNotMonotonic(PowerSystem system) =>
        GridFor(system.Areas[0]).IsCoarsened ? "outages are rounded to a grid" : null;

    internal virtual Grid GridFor(Area area) => Grid.For(area, stepMw: null);

    internal abstract override TableComputation Plan(Question question);

    private protected override void Refuse(PowerSystem system, Checker check)
    {
        if (system.HasAreas())
        {
            check.Fail(
                "method",
                $"{Kind.Name} builds one outage table, which cannot hold areas and ties. Use monte-carlo."
            );
        }
        else if (system.Areas[0].Storage.Count > 0)
        {
            check.Fail(
                "method",
                $"{Kind.Name} cannot follow a store's charge from hour to hour. Storage needs monte-carlo."
            );
        }
    }
}
