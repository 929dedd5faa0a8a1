using GenBatch.Engine;

namespace GenBatch.Reporting.Wording;

/// <summary>Quantities that may change from step to step, as a person reads them.</summary>
public static class QuantityText
{
    /// <summary>"600", or "150 to 600".</summary>
    /// <param name="varying">Takes the place of the plain number, if it is given.</param>
    public static string Of(Varying? varying, double plain) =>
        Range(varying?.Lowest() ?? plain, varying?.Highest() ?? plain);

    /// <summary>Whether it is given, and differs between steps.</summary>
    public static bool Changes(Varying? quantity) => quantity is not null && quantity.Lowest() < quantity.Highest();

    internal static string Range(double lowest, double highest) =>
        lowest == highest ? NumberText.Size(highest) : $"{NumberText.Size(lowest)} to {NumberText.Size(highest)}";

    /// <summary>What it changes with: "with temperature", "by month".</summary>
    internal static string Cause(Varying quantity) =>
        quantity switch
        {
            { Of: { } weather } => $"with {weather}",
            { ByMonth: not null } => "by month",
            { ByHour: not null } => "by hour",
            _ => "by a series",
        };
}
