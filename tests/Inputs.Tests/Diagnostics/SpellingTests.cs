using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Tests.Diagnostics;

public class SpellingTests
{
    private const string Indices = "lole_h lole_d eue_mwh lolf neue_ppm loss_days";

    [Theory]
    [InlineData("lole", Indices, "lole_h, lole_d or loss_days")]
    [InlineData("LOLE", Indices + " lolp", "lole_h, lole_d or loss_days")]
    [InlineData("lolh", Indices, "lole_h")]
    [InlineData("lole_hh", Indices, "lole_h")]
    [InlineData("eue", Indices, "eue_mwh")]
    [InlineData("EENS", Indices, "eue_mwh")]
    [InlineData("capcity", "name capacity_mw count", "capacity_mw")]
    [InlineData("capacity_kw", "name capacity_mw count", "capacity_mw")]
    [InlineData("capacity_mwh", "power_mw energy_mwh", "energy_mwh")]
    [InlineData("import_mw", "firm_import_mw firm_export_mw", "firm_import_mw")]
    [InlineData("eff", "efficiency for", "efficiency")]
    [InlineData("zzzzqqq", "units load ties", "")]
    [InlineData("max_mw", "add_mw peak_mw mw", "")]
    [InlineData("import", "export report", "")]
    [InlineData("C", "A B", "")]
    [InlineData("G9", "G1 G2 G3 G4", "")]
    [InlineData("?", "A !", "")]
    public void A_guess_is_good_or_absent(string word, string known, string expected) =>
        Assert.Equal(expected, Spelling.Guess(word, known.Split(' ')) ?? "");
}
