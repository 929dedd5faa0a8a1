using GenBatch.Engine;

namespace GenBatch.Contracts.Figures;

/// <summary>
/// One number that a case, an area or a tie can have. The database's columns and views, JSON, CSV, queries, tables and
/// charts all follow from its entry in <c>Figure.Entries.cs</c>.
/// </summary>
public sealed partial class Figure
{
    private Figure(string key, string name, string unit, string meaning)
    {
        Key = key;
        Name = name;
        Unit = unit;
        Meaning = meaning;
        Position = Declared.Count;
        Declared.Add(this);
    }

    /// <summary>In the order of their entries, which is the order in which they are printed.</summary>
    public static IReadOnlyList<Figure> All => Declared;

    /// <summary>Its name in JSON, CSV, SQL and queries.</summary>
    public string Key { get; }

    /// <summary>What people call it.</summary>
    public string Name { get; }

    /// <summary>Empty for a pure number.</summary>
    public string Unit { get; }

    /// <summary>A few words on what it measures.</summary>
    public string Meaning { get; }

    /// <summary>Its place in <see cref="All"/>.</summary>
    public int Position { get; }

    /// <summary>Where it comes from, which also decides where it is stored.</summary>
    public required FigureSource Source { get; init; }

    /// <summary>Which methods give it, and how far it can be trusted from each.</summary>
    public required Sureness Sureness { get; init; }

    /// <summary>How it is written for people.</summary>
    public Notation Notation { get; init; }

    /// <summary>Whether it is a count, and so an integer in JSON and SQL.</summary>
    public bool IsWhole { get; init; }

    /// <summary>
    /// Whether it adds up over the study period, so that its unit is "hours a year" and not just "hours".
    /// </summary>
    public bool IsPerPeriod { get; init; }

    /// <summary>Whether it is stored for the program's own use, and is no key of a case.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Works out its standard error from other figures, for a figure that stores none of its own.</summary>
    public Func<FigureValues, double?>? DerivedError { get; init; }

    /// <summary>The figure that holds its standard error.</summary>
    public Figure? StandardError { get; private set; }

    /// <summary>The figure that holds the most that it can be, after a search that missed some states.</summary>
    public Figure? UpperBound { get; private set; }

    /// <summary>Whether it is another figure's <see cref="StandardError"/>.</summary>
    public bool IsStandardError { get; private init; }

    /// <summary>
    /// Whether JSON has its key even where it is null. That holds for the indices that every method gives.
    /// </summary>
    public bool IsAlwaysShown => Source.Scope == FigureScope.Indices && Sureness.IsFromEveryMethod;

    /// <returns>Null if no figure has this key.</returns>
    public static Figure? Find(string key) => Declared.Find(figure => figure.Key == key);

    /// <summary>The figure that a target limits, or that capacity credit holds constant.</summary>
    public static Figure Of(Metric metric) =>
        Find(metric.Key) ?? throw new InvalidOperationException($"The metric {metric.Key} has no figure.");

    /// <summary>The figures of one scope that are not hidden, in order.</summary>
    public static Figure[] In(FigureScope scope) =>
        [.. Declared.FindAll(figure => figure.Source.Scope == scope && !figure.IsHidden)];

    public override string ToString() => Key;

    private static Figure StandardErrorOf(Figure figure, FigureSource source)
    {
        string key = $"{figure.Key}_se";
        figure.StandardError = new Figure(key, key, "", $"Standard error of {figure.Key}")
        {
            Source = source,
            // An exact scenario's credit or load has an error too if its base had to be simulated.
            Sureness = source.Scope is FigureScope.Credit or FigureScope.Case
                ? Sureness.Fact
                : Sureness.FactOfSimulation,
            IsStandardError = true,
        };
        return figure.StandardError;
    }

    private static Figure HiddenError(string key, Func<Difference, double?> read) =>
        new(key, key, "", "Standard error of a difference from the base")
        {
            Source = FigureSource.Assessment(answer => answer.Difference is { } difference ? read(difference) : null),
            Sureness = Sureness.FactOfSimulation,
            IsHidden = true,
        };

    private static Figure UpperBoundOf(Figure figure, string meaning)
    {
        figure.UpperBound = new Figure($"{figure.Key}_upper", $"{figure.Name} at most", figure.Unit, meaning)
        {
            Source = FigureSource.Assessment(answer =>
                answer.UpperBounds is { } upper ? figure.Source.Read(upper) : null
            ),
            Sureness = Sureness.FactOfSearch,
            Notation = Notation.RoundedUp,
            IsPerPeriod = figure.IsPerPeriod,
        };
        return figure.UpperBound;
    }
}
