using System.IO.Compression;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Rows;

/// <summary>Finds the sheet that is meant: the one named, or else the only visible one that holds data.</summary>
internal static class SheetChoice
{
    private const long MostInflatedBytes = 1L << 30;

    /// <summary>
    /// A workbook that inflates by more than this factor is taken for a zip bomb, unless it stays small.
    /// </summary>
    private const int MostInflation = 100;

    private const long HarmlessBytes = 32L << 20;

    /// <summary>Chooses the sheet and surveys it. The stream stays open.</summary>
    public static SheetSurvey Survey(Stream stream, string? wanted, Findings findings)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        CheckInflation(zip, stream.Length, findings);

        var sheets = WorkbookSheet.All(zip);
        var names = sheets.ConvertAll(sheet => sheet.Name);
        var candidates = wanted is null ? LikelyToHoldData(sheets) : Named(wanted, sheets);
        if (wanted is not null && candidates.Count == 0)
            throw findings.Fatal(0, $"has no sheet \"{wanted}\"; {Spelling.Offer(wanted, names)}");

        var filled = candidates.Select(SheetSurvey.Of).Where(survey => survey.Rows > 0).Take(2).ToList();
        if (filled.Count == 1)
            return filled[0];
        if (filled.Count > 1)
        {
            var choices = filled.Select(survey => new Remedy($"sheet: {YamlText.Of(survey.Name)}"));
            throw findings.Fatal(0, null, $"has several sheets: {Findings.List(names)}", [.. choices]);
        }
        if (wanted is null)
            throw findings.Fatal(0, "has only empty or hidden sheets");
        throw findings.Fatal(0, $"the sheet \"{wanted}\" is empty");
    }

    private static void CheckInflation(ZipArchive zip, long packedBytes, Findings findings)
    {
        double bytes = zip.Entries.Sum(entry => (double)entry.Length);
        if (bytes <= MostInflatedBytes && bytes <= Math.Max(HarmlessBytes, MostInflation * packedBytes))
            return;
        double megabytes = bytes / (1 << 20);
        throw findings.Fatal(0, $"inflates to {megabytes:N0} MB, past the limit for a workbook; save the sheet as CSV");
    }

    private static List<WorkbookSheet> Named(string wanted, List<WorkbookSheet> sheets) =>
        sheets.FindAll(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>The visible sheets, without those of notes unless there is no other.</summary>
    private static List<WorkbookSheet> LikelyToHoldData(List<WorkbookSheet> sheets)
    {
        var visible = sheets.FindAll(sheet => !sheet.IsHidden);
        var withoutNotes = visible.FindAll(sheet => !sheet.IsNotes);
        return withoutNotes.Count > 0 ? withoutNotes : visible;
    }
}
