using GenBatch.Engine;

namespace GenBatch.Contracts.Figures;

/// <summary>What a figure belongs to, and so where it is stored.</summary>
public enum FigureScope
{
    /// <summary>The system, and each area and weather year too. It is stored with the outcome.</summary>
    Indices,

    /// <summary>The system alone. It is stored with the outcome.</summary>
    Assessment,

    /// <summary>
    /// A scenario less its base. It is stored with the case, and with the outcome too if the engine paired the two.
    /// </summary>
    Difference,

    /// <summary>What the study asks of a case beyond its indices. It is stored with the case.</summary>
    Case,

    /// <summary>What an expansion builds. It is stored with the case.</summary>
    Portfolio,

    /// <summary>A scenario's capacity credit. It is stored with the case.</summary>
    Credit,

    /// <summary>One tie. It is stored in the outcome's JSON of ties.</summary>
    Tie,
}

/// <summary>
/// How a figure is got from what the engine returns. The scheduler works out those of cases, portfolios and credit.
/// </summary>
public sealed class FigureSource
{
    private Func<Indices, double?>? ofIndices;
    private Func<Assessment, double?>? ofAssessment;
    private Func<TieUse, double?>? ofTie;

    private FigureSource(FigureScope scope) => Scope = scope;

    public FigureScope Scope { get; }

    /// <summary>Whether the table of outcomes, which all campaigns share, has a column for it.</summary>
    public bool IsInOutcome => Scope is FigureScope.Indices or FigureScope.Assessment or FigureScope.Difference;

    /// <summary>
    /// Whether the table of cases has a column for it. If both tables do, this is the one that is shown.
    /// </summary>
    public bool IsInCase =>
        Scope is FigureScope.Difference or FigureScope.Case or FigureScope.Portfolio or FigureScope.Credit;

    internal static FigureSource Case => new(FigureScope.Case);

    internal static FigureSource Portfolio => new(FigureScope.Portfolio);

    internal static FigureSource Credit => new(FigureScope.Credit);

    /// <returns>Null if the assessment does not have the figure.</returns>
    public double? Read(Assessment answer) => ofAssessment is null ? Read(answer.Indices) : ofAssessment(answer);

    /// <returns>Null if the indices do not have the figure.</returns>
    public double? Read(Indices indices) => ofIndices?.Invoke(indices) is { } value and not double.NaN ? value : null;

    /// <returns>Null if it is not a figure of ties.</returns>
    public double? Read(TieUse tie) => ofTie?.Invoke(tie);

    internal static FigureSource Indices(Func<Indices, double?> read) => new(FigureScope.Indices) { ofIndices = read };

    internal static FigureSource Sampling(Func<Sampling, double?> read) =>
        Indices(indices => indices.Sampling is { } sampling ? read(sampling) : null);

    internal static FigureSource Assessment(Func<Assessment, double?> read) =>
        new(FigureScope.Assessment) { ofAssessment = read };

    internal static FigureSource Difference(Func<Assessment, double?> read) =>
        new(FigureScope.Difference) { ofAssessment = read };

    internal static FigureSource Tie(Func<TieUse, double?> read) => new(FigureScope.Tie) { ofTie = read };
}
