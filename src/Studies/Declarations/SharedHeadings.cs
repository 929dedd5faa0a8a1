using GenBatch.Inputs;

namespace GenBatch.Studies.Declarations;

/// <summary>The headings of the keys that units, stores and ties have alike.</summary>
internal static class SharedHeadings
{
    public static readonly Headings Count = new("count units quantity qty machines") { Role = FieldRole.Count };

    public static readonly Headings Rate = new(
        "for efor eford ford forcedoutagerate equivalentforcedoutagerate forcedoutageprobability "
            + "outagerate forrate unavailability"
    )
    {
        Doubtful = "availability",
        Role = FieldRole.Outages,
    };

    public static readonly Headings TimeToFailure = new("mttf meantimetofailure meantimetofail")
    {
        Doubtful = "mtbf",
        Role = FieldRole.Outages,
    };

    public static readonly Headings RepairTime = new("mttr meantimetorepair repairtime meanrepairtime")
    {
        Role = FieldRole.Outages,
    };

    public static readonly Headings OutWeeks = new("outweeks") { Doubtful = "outageweeks plannedoutageweeks weeksout" };

    public static readonly Headings OutageFactor = new("outagefactor") { NeedsChoosing = true };
}
