using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys that say what could be built and what it must achieve.</summary>
internal static class ExpansionKeys
{
    /// <summary>Why nothing that decides the portfolios may be set or swept.</summary>
    public const string SamePortfolios = "must be the same for every case, since each has the same portfolios.";

    public static readonly ModelSection<ExpansionStudy> Section = new(
        "Expansion",
        new ExpansionStudy(new Expansion([], []), SearchesBest: false),
        Keys()
    );

    private static Key[] Keys() =>
        [
            new Key<ExpansionStudy, Candidate[]>("candidates", CandidateList())
            {
                Description = "What could be built, each from none to max times.",
                IsRequired = true,
                WhyFixed = SamePortfolios,
                Apply = (study, all) => study with { Expansion = study.Expansion with { Candidates = all } },
            },
            new Key<ExpansionStudy, TargetLimit[]>("target", new MapShape<TargetLimit[]>(Target))
            {
                Description = "Upper limits on one or more indices.",
                IsRequired = true,
                IsAdjustedByMaps = true,
                Apply = (study, limits) => study with { Expansion = study.Expansion with { Target = limits } },
            },
            new Key<ExpansionStudy, string>("minimize", new ChoiceShape("added_mw", "cost"))
            {
                Description = "What the best portfolio has least of. The lower EUE breaks a tie.",
                Default = "\"added_mw\"",
                Apply = (study, aim) =>
                    study with
                    {
                        Expansion = study.Expansion with { MinimizesCost = aim == "cost" },
                    },
            },
            new Key<ExpansionStudy, string>("search", new ChoiceShape("all", "best"))
            {
                Description = "all stores every portfolio; best finds the same optimum by pruning.",
                Default = "\"all\"",
                WhyFixed = SamePortfolios,
                Apply = (study, search) => study with { SearchesBest = search == "best" },
            },
        ];

    private static ListShape<Candidate> CandidateList() => new(() => new CandidateSection()) { AdviceOnRepeats = null };

    private static ModelSection<TargetLimit[]> Target() => new("Target", [], [.. Metric.All.Select(LimitKey)]);

    private static Key LimitKey(Metric metric) =>
        new Key<TargetLimit[], double>(metric.Key, new NumberShape(0, 1e15))
        {
            Description = $"The most that {metric.Key} may be: {MeaningOf(metric)}.",
            Apply = (limits, most) => [.. limits, new TargetLimit(metric, most)],
        };

    private static string MeaningOf(Metric metric) =>
        metric.Key switch
        {
            "lole_h" => "the expected hours of loss",
            "lole_d" => "the expected days with loss at the daily peak, whatever is lost at other hours",
            "loss_days" => "the expected days with any loss, as in one day in ten years. It needs monte-carlo",
            "eue_mwh" => "the expected unserved energy",
            "lolf" => "the expected number of entries into loss",
            "neue_ppm" => "the unserved energy in parts per million of the load's",
            _ => throw new NotSupportedException($"{metric.Key} has no description."),
        };
}
