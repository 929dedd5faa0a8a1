using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>How the series of a study are laid side by side.</summary>
/// <param name="StepMinutes">The step that all are brought to; null to leave each as it is.</param>
internal sealed record PairingSettings(int? StepMinutes = null, bool ByCalendar = false);

/// <summary>The keys at the top of a study that are used up when its series are read.</summary>
internal static class PairingKeys
{
    private const string Fixed = "must be the same for every case.";

    public static readonly Key<PairingSettings, int> StepMinutes = new("step_minutes", new WholeShape(1, 24 * 60))
    {
        Description = "Brings every series to this step: finer ones by their mean, and coarser ones by holding.",
        WhyFixed = Fixed,
        Apply = (settings, minutes) => settings with { StepMinutes = minutes },
    };

    public static readonly Key<PairingSettings>[] All =
    [
        StepMinutes,
        new Key<PairingSettings, string>("align", new ChoiceShape("rows", "calendar"))
        {
            Description = "Pairs series row by row, as by default, or by month, day and time in the load's zone.",
            WhyFixed = Fixed,
            Apply = (settings, choice) => settings with { ByCalendar = choice == "calendar" },
        },
    ];

    public static PairingSettings Read(Fields study)
    {
        var settings = study.ReadInto(new PairingSettings(), All);
        if (settings.StepMinutes is not { } minutes || (minutes > 0 && 24 * 60 % minutes == 0))
            return settings;
        study.Fail(StepMinutes.Name, $"step_minutes is {minutes}; it must divide a day, as 5, 15, 30 and 60 do.");
        return settings with { StepMinutes = null };
    }

    /// <summary>A study that is stored or sent has had its series read, so these keys could only be ignored.</summary>
    public static void RefuseUnused(Fields study)
    {
        foreach (string key in Key.NamesOf(All).Where(study.Map.Has))
            study.Fail(key, $"{key} applies only while the series of a study file are read.");
    }
}
