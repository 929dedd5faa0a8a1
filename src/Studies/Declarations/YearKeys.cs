using GenBatch.Inputs;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>What the keys that depend on the study year say, before they are used up.</summary>
internal sealed record Dating
{
    public int? Year { get; init; }

    public int? FirstYear { get; init; }

    public int? LastYear { get; init; }

    public int? BaseYear { get; init; }

    public double? GrowthPct { get; init; }
}

/// <summary>The keys that depend on the study year. They are used up before a case is bound.</summary>
internal static class YearKeys
{
    public const string ByYear = "by_year";
    public const int Earliest = 1000;
    public const int Latest = 9999;

    public static readonly Key<Dating, int> Year = new("year", YearShape())
    {
        Description = "The year that is studied, which first_year, last_year, growth_pct and by_year need.",
        Apply = (dating, year) => dating with { Year = year },
    };

    public static readonly Key<Dating, int> First = new("first_year", YearShape())
    {
        Description = "The first year in which it is in service.",
        Apply = (dating, year) => dating with { FirstYear = year },
        Headings = new("firstyear"),
    };

    public static readonly Key<Dating, int> Last = new("last_year", YearShape())
    {
        Description = "The last year in which it is in service.",
        Apply = (dating, year) => dating with { LastYear = year },
        Headings = new("lastyear"),
    };

    public static readonly Key<Dating, int> Base = new("base_year", YearShape())
    {
        Description = "The year of the load as it is given, from which growth_pct compounds.",
        Apply = (dating, year) => dating with { BaseYear = year },
    };

    public static readonly Key<Dating, double> Growth = new(
        "growth_pct",
        new NumberShape(-50, 100) { PercentSign = PercentSign.Ignored }
    )
    {
        Description = "How much the load grows in each year after base_year, in percent: 1.5 or 1.5%.",
        Apply = (dating, percent) => dating with { GrowthPct = percent },
    };

    /// <summary>Every kind of asset has these.</summary>
    public static readonly Key<Dating>[] OfService = [First, Last];

    public static readonly Key<Dating>[] OfLoad = [Base, Growth];

    /// <summary>Whether a value is a number that depends on the year.</summary>
    public static bool IsByYear(Node node) => node is MapNode map && Array.Exists(map.Entries, IsByYear);

    private static bool IsByYear(Entry entry) => entry.Key == ByYear;

    private static WholeShape YearShape() => new(Earliest, Latest) { Cells = FieldKind.Number };
}
