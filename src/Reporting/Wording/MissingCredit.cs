using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Wording;

/// <summary>Why a scenario has no ELCC. Only the campaign's warnings keep the reason.</summary>
internal static class MissingCredit
{
    private static readonly string[] Refusals =
    [
        "measure capacity credit",
        "no capacity credit",
        "give a capacity credit",
        "no ELCC",
        "ELCC is unbounded",
    ];

    /// <param name="row">The first case without one, which is the case that its warning names.</param>
    /// <returns>Null if no warning says why, as while the campaign runs.</returns>
    public static string? ReasonFor(StoredCampaign campaign, CaseRow row)
    {
        string[] openings = [$"Case {row.Case}: ", $"Case {row.Case} and "];
        var ofCase = campaign.Info.Warnings.Where(warning =>
            openings.Any(opening => warning.StartsWith(opening, StringComparison.Ordinal))
        );
        if (ofCase.FirstOrDefault(IsRefusal) is not { } refusal)
            return row.Error;
        return refusal.Split(": ", 2)[1];
    }

    private static bool IsRefusal(string warning) =>
        Refusals.Any(words => warning.Contains(words, StringComparison.Ordinal));
}
