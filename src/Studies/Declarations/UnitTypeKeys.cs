using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of a unit type, which are those of a unit but for its count and its type.</summary>
internal static class UnitTypeKeys
{
    /// <summary>The type from which every unit takes what it still lacks.</summary>
    public const string Default = "default";

    private const string Called = "Unit type";

    /// <summary>It is read only to check the types. Their keys are then written into the units.</summary>
    public static readonly Key<Unit[]?, Unit[]> List = new(
        "unit_types",
        new ListShape<Unit>(Declare)
        {
            NamesIgnoreCase = true,
            AdviceOnRepeats = "Types match in any letter case, so give each its own name.",
        }
    )
    {
        Description =
            "Keys that units share. A unit takes what it lacks from its type, and then from the type default.",
        Apply = (_, types) => types,
    };

    private static ModelSection<Unit> Declare() =>
        new(Called, new Unit("", 0), [.. OwnKeys(), .. UnitKeys.Section.Keys.Where(IsShared)])
        {
            Examples = ["name", OutageKeys.Rate, OutageKeys.RepairTime],
            Rules = Check,
            AdviceOnKey = key => key is "count" or "type" ? "Give it to the units themselves." : null,
        };

    private static bool IsShared(Key key) => !key.IsRequired && key.Name is not ("count" or "type");

    private static Key[] OwnKeys() =>
        [
            new Key<Unit, string>("name", Shapes.Text)
            {
                Description = "What units give as their type, in any letter case; or default, for all of them.",
                IsRequired = true,
                Apply = (type, name) => type with { Name = name },
            },
            new Key<Unit, double>("capacity_mw", Shapes.Megawatts)
            {
                Description = "The capacity of each machine, for units that give none.",
                Apply = (type, mw) => type with { CapacityMw = mw },
            },
        ];

    private static Fault[] Check(Unit type)
    {
        var faults = Validation.Check(Completed(type));
        return [.. faults.Select(fault => fault with { Message = Called + fault.Message["Unit".Length..] })];
    }

    /// <summary>A type need not be a whole unit, so what it leaves to its units is filled in harmlessly.</summary>
    private static Unit Completed(Unit type)
    {
        if (type.StatesMw is not null)
            return type;
        var varying = type.VaryingOutages;
        bool hasBothTimes = (varying?.MttfH ?? type.MttfH) is not null && (varying?.MttrH ?? type.MttrH) is not null;
        bool needsRate = varying?.For is null && !hasBothTimes;
        bool isDerated = (type.DeratedMw ?? type.Dfor ?? type.DeratedMttrH) is not null;
        return type with
        {
            CapacityMw = type.CapacityMw == 0 ? Math.Clamp(type.DeratedMw ?? 0, 0, Limits.Mw) : type.CapacityMw,
            For = type.For ?? (needsRate ? 1e-9 : null),
            DeratedMw = type.DeratedMw ?? (isDerated ? 0 : null),
            Dfor = type.Dfor ?? (isDerated ? 1e-9 : null),
        };
    }
}
