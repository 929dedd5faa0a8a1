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
    )
    {
        Rules = Check,
    };

    private static Key[] Keys() =>
        [
            new Key<ExpansionStudy, Candidate[]>("candidates", CandidateList())
            {
                Description = "What could be built, each from none to max times.",
                IsRequired = true,
                WhyFixed = SamePortfolios,
                Apply = (study, all) => study with { Expansion = study.Expansion with { Candidates = all } },
            },
            new Key<ExpansionStudy, TargetLimit[]>(TargetKeys.Name, TargetKeys.Shape)
            {
                Description = "Upper limits on one or more indices; by default the study's target.",
                IsImplied = true,
                IsAdjustedByMaps = true,
                Apply = (study, limits) => study with { Expansion = study.Expansion with { Target = limits } },
            },
            new Key<ExpansionStudy, string>("minimize", new ChoiceShape("added_mw", "cost", "total_cost"))
            {
                Description =
                    "What the best portfolio has least of. total_cost is cost plus voll_per_mwh × eue_mwh. "
                    + "The lower EUE breaks a tie.",
                Default = "\"added_mw\"",
                Apply = (study, aim) =>
                    study with
                    {
                        Expansion = study.Expansion with { MinimizesCost = aim != "added_mw" },
                        MinimizesTotalCost = aim == "total_cost",
                    },
            },
            new Key<ExpansionStudy, double>("voll_per_mwh", new NumberShape(0, 1e12))
            {
                Description = "The value of lost load, in the currency of the costs, which are for one year.",
                Apply = (study, voll) => study with { Expansion = study.Expansion with { VollPerMwh = voll } },
            },
            new Key<ExpansionStudy, bool>("carry_forward", new FlagShape())
            {
                Description = "In a sweep over year, what was best in one year stays built in the next.",
                Default = "false",
                WhyFixed = SamePortfolios,
                Apply = (study, isCarried) => study with { CarriesForward = isCarried },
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

    private static Fault[] Check(ExpansionStudy study)
    {
        if (study.MinimizesTotalCost == study.Expansion.VollPerMwh is not null)
            return [];
        if (study.MinimizesTotalCost)
        {
            return
            [
                new Fault("minimize", "Expansion: minimize: total_cost needs voll_per_mwh, the value of lost load."),
            ];
        }
        return [new Fault("voll_per_mwh", "Expansion: voll_per_mwh counts only with minimize: total_cost.")];
    }
}
