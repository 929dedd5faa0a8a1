using GenBatch.Store;
using GenBatch.Studies;

namespace GenBatch.Scheduler.Execution;

/// <summary>Gives the store what it keeps of a study.</summary>
public static class StudyStorage
{
    public static NewCampaign ToNewCampaign(this Study study) =>
        new(
            study.Name,
            study.ToDocument(),
            study.Warnings,
            HasCapacityCredit: study.CapacityCredit is not null,
            Cases: study.CasesKnownBeforehand(),
            study.EstimatedSeconds
        );

    /// <summary>Zero for a search, which finds its cases as it goes.</summary>
    internal static long CasesKnownBeforehand(this Study study) =>
        study.Expansion?.SearchesBest == true ? 0 : study.Cases;
}
