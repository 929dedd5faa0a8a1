using GenBatch.Engine;

namespace GenBatch.Contracts.Figures;

/// <summary>The kinds of method whose figures are sure in the same way.</summary>
public enum MethodFamily
{
    /// <summary>Builds the whole outage table.</summary>
    Table,

    /// <summary>Builds the table from the states that it finds, and may miss some.</summary>
    Search,

    /// <summary>Draws years at random.</summary>
    Simulation,
}

/// <summary>Sorts the engine's methods into their families.</summary>
public static class MethodFamilies
{
    private static readonly Dictionary<string, MethodFamily> ByName = Method.Kinds.ToDictionary(kind => kind.Name, Of);

    /// <param name="method">A method's name, as a study file and a stored case give it.</param>
    public static MethodFamily Of(string method) => ByName[method];

    /// <summary>The names of a family's methods.</summary>
    public static IEnumerable<string> MethodsIn(MethodFamily family) => ByName.Keys.Where(name => Of(name) == family);

    // There is no default, so that a new method's figures cannot pass for exact because nobody said otherwise.
    private static MethodFamily Of(MethodKind kind) =>
        kind.Create(_ => null) switch
        {
            Convolution or Binomial or Enumeration => MethodFamily.Table,
            GeneticSearch => MethodFamily.Search,
            MonteCarlo => MethodFamily.Simulation,
            _ => throw new InvalidOperationException(
                $"Give the method {kind.Name} its family in {nameof(MethodFamilies)}."
            ),
        };
}
