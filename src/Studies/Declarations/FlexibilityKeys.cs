using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of demand that gives way: load that is cut, and load that is put off.</summary>
internal static class FlexibilityKeys
{
    public const string WhenShort = "when_short";

    public static readonly Key<InterruptibleLoad, string> Called = new(
        "called",
        new ChoiceShape("peak_days", WhenShort)
    )
    {
        Description =
            "peak_days calls it on the days with the highest net peak. "
            + "when_short calls it at a shortfall that storage and flexible loads do not cover, and needs monte-carlo.",
        Default = "\"peak_days\"",
        CallsForSteps = IsWhenShort,
        Apply = (load, rule) => load with { Called = rule == WhenShort ? CallRule.WhenShort : CallRule.PeakDays },
    };

    public static readonly ModelSection<InterruptibleLoad> Interruptible = new(
        "Interruptible load",
        new InterruptibleLoad("", 0, InterruptibleLoad.NoLimit),
        [.. OfInterruptibleLoad(), .. YearKeys.OfService]
    )
    {
        Rules = load => [.. MissingCalls(load), .. Validation.Check(load)],
    };

    public static readonly ModelSection<FlexibleLoad> Flexible = new(
        "Flexible load",
        new FlexibleLoad("", 0, 0),
        [.. OfFlexibleLoad(), .. YearKeys.OfService]
    )
    {
        Rules = Validation.Check,
    };

    public static bool IsWhenShort(Node rule) =>
        rule is Scalar word && word.Text.Trim().Equals(WhenShort, StringComparison.OrdinalIgnoreCase);

    private static Fault[] MissingCalls(InterruptibleLoad load)
    {
        if (load is not { Called: CallRule.PeakDays, Calls: InterruptibleLoad.NoLimit })
            return [];
        const string Advice = "Give the number of peak days on which it is cut; only when_short needs no limit.";
        return [new Fault("calls", $"Interruptible load \"{load.Name}\": calls is missing. {Advice}")];
    }

    private static Key[] OfInterruptibleLoad() =>
        [
            new Key<InterruptibleLoad, string>("name", Shapes.Text)
            {
                Description = "The load's own name, by which paths and scenarios pick it.",
                IsRequired = true,
                Apply = (load, name) => load with { Name = name },
            },
            new Key<InterruptibleLoad, Quantity>("mw", VaryingShape.Megawatts)
            {
                Description = "The most load that is cut in a call: a number or a series.",
                IsRequired = true,
                Apply = (load, mw) => load with { Mw = mw.Highest, VaryingMw = mw.Varying },
            },
            new Key<InterruptibleLoad, int>("calls", new WholeShape(0, 1_000_000))
            {
                Description = "How many times it may be cut. With called: when_short, leave it out for no limit.",
                IsRequired = true,
                UnlessGiven = Called.Name,
                Apply = (load, calls) => load with { Calls = calls },
            },
            new Key<InterruptibleLoad, double>("hours_per_call", new NumberShape(0, 1e6) { Unit = "hours" })
            {
                Description = "The length of a call: a whole number of steps, and on peak days at most a day.",
                Default = "24",
                Apply = (load, hours) => load with { HoursPerCall = hours },
            },
            Called,
        ];

    private static Key[] OfFlexibleLoad() =>
        [
            new Key<FlexibleLoad, string>("name", Shapes.Text)
            {
                Description = "The load's own name, by which paths and scenarios pick it.",
                IsRequired = true,
                Apply = (load, name) => load with { Name = name },
            },
            new Key<FlexibleLoad, Quantity>("mw", VaryingShape.Megawatts)
            {
                Description = "The most demand that is put off at once: a number or a series.",
                IsRequired = true,
                Apply = (load, mw) => load with { Mw = mw.Highest, VaryingMw = mw.Varying },
            },
            new Key<FlexibleLoad, Quantity>("energy_mwh", VaryingShape.Energy)
            {
                Description = "The most that it can be owed: a number or a series.",
                IsRequired = true,
                Apply = (load, mwh) => load with { EnergyMwh = mwh.Highest, VaryingEnergyMwh = mwh.Varying },
            },
            new Key<FlexibleLoad, Quantity>("payback_mw", VaryingShape.Megawatts)
            {
                Description = "The most that it is paid back at once: a number or a series; by default mw.",
                Apply = (load, mw) => load with { PaybackMw = mw.Plain, VaryingPaybackMw = mw.Varying },
            },
            new Key<FlexibleLoad, Quantity>(
                "payback_within_h",
                new VaryingShape(new NumberShape(0, 1e6) { Unit = "hours" }, SeriesMeasure.Hours)
            )
            {
                Description =
                    "How long it waits to be paid back, as a whole number of steps; by default until the period ends. "
                    + "What it is still owed then is unserved.",
                Apply = (load, hours) =>
                    load with
                    {
                        PaybackWithinH = hours.Plain,
                        VaryingPaybackWithinH = hours.Varying,
                    },
            },
            .. DebtKeys.All(),
            .. OutageKeys.Of<FlexibleLoad>(
                load => new Outages(load.For, load.MttfH, load.MttrH, load.VaryingOutages),
                (load, outages) =>
                    load with
                    {
                        For = outages.For,
                        MttfH = outages.MttfH,
                        MttrH = outages.MttrH,
                        VaryingOutages = outages.Varying,
                    }
            ),
        ];
}
