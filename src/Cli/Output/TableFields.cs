using GenBatch.Engine;

namespace GenBatch.Cli.Output;

/// <summary>The columns of the tables behind a study's indices.</summary>
internal static class TableFields
{
    public static Field<OutageRow>[] Outage =>
        [
            new("outage_mw", "Outage\nMW", row => row.OutageMw),
            new("available_mw", "Available\nMW", row => row.AvailableMw),
            new("probability", "Probability", row => row.Probability, IsSmall: true),
            new(
                "cumulative_probability",
                "Probability of\nthis or more",
                row => row.CumulativeProbability,
                IsSmall: true
            ),
            new(
                "cumulative_frequency_per_h",
                "Frequency of this\nor more, per h",
                row => row.CumulativeFrequencyPerH,
                IsSmall: true
            ),
        ];

    public static Field<LoadRow>[] Load =>
        [
            new("load_mw", "Net load\nMW", row => row.LoadMw),
            new("probability", "Probability of\nthis or more", row => row.Probability, IsSmall: true),
            new("frequency_per_h", "Frequency of this\nor more, per h", row => row.FrequencyPerH, IsSmall: true),
        ];

    public static Field<MarginRow>[] Margin =>
        [
            new("margin_mw", "Margin\nMW", row => row.MarginMw),
            new("probability", "Probability of\nthis or less", row => row.Probability, IsSmall: true),
            new("frequency_per_h", "Frequency of this\nor less, per h", row => row.FrequencyPerH, IsSmall: true),
            new("frequency_generation_per_h", "Due to units\nper h", row => row.FrequencyGenerationPerH, IsSmall: true),
            new("frequency_load_per_h", "Due to load\nper h", row => row.FrequencyLoadPerH, IsSmall: true),
        ];

    public static Field<MaintenanceRow>[] Maintenance =>
        [
            new("unit", "Unit", row => row.Unit),
            new("machine", "Machine", row => (long)row.Machine),
            new("plant", "Plant", row => row.Plant),
            new("capacity_mw", "Capacity\nMW", row => row.CapacityMw),
            new("first_week", "First\nweek", row => (long)row.FirstWeek),
            new("weeks", "Weeks", row => (long)row.Weeks),
        ];
}
