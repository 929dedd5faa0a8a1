namespace GenBatch.Inputs.Diagnostics;

/// <summary>What planners call things that have another name here. Spelling alone would guess these wrongly.</summary>
internal static class Synonyms
{
    private static readonly (string Written, string Meant)[] Table =
    [
        ("lole", "lole_h lole_d loss_days"),
        ("lolh lolp lolehours", "lole_h"),
        ("lold loledays", "lole_d loss_days"),
        ("lolev", "lolf"),
        ("eens ens loee unservedenergy", "eue_mwh"),
        ("efor eford outagerate forcedoutagerate", "for"),
        ("capacitymwh", "energy_mwh"),
        ("capacity power size", "capacity_mw power_mw"),
        ("rte roundtripefficiency", "efficiency"),
        ("duration", "hours_per_call duration_h"),
        ("generators plants fleet", "units"),
        ("battery batteries stores", "storage"),
        ("demand", "load"),
        ("lines interconnectors", "ties"),
        ("zones regions", "areas"),
        ("samples trials iterations", "years"),
        ("mc simulation sequential", "monte-carlo"),
    ];

    /// <summary>What a term may mean, best first. Its unit of measure counts if the table has it.</summary>
    public static string[] Of(Term term) => Find(term.Letters) ?? Find(term.Stem) ?? [];

    private static string[]? Find(string letters) =>
        Table
            .Where(row => row.Written.Split(' ').Contains(letters))
            .Select(row => row.Meant.Split(' '))
            .FirstOrDefault();
}
