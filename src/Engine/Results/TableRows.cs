namespace GenBatch.Engine;

/// <summary>A row of the capacity outage table.</summary>
/// <param name="OutageMw">The capacity on forced outage.</param>
/// <param name="AvailableMw">The capacity that is left.</param>
/// <param name="Probability">The probability of just this outage.</param>
/// <param name="CumulativeProbability">The probability of this outage or more.</param>
/// <param name="CumulativeFrequencyPerH">How often that is entered; null if a unit has no repair time.</param>
public sealed record OutageRow(
    double OutageMw,
    double AvailableMw,
    double Probability,
    double CumulativeProbability,
    double? CumulativeFrequencyPerH
);

/// <summary>A row of the load model.</summary>
/// <param name="LoadMw">A level of net load.</param>
/// <param name="Probability">The share of the time at this level or above.</param>
/// <param name="FrequencyPerH">How often the load rises to it from below.</param>
public sealed record LoadRow(double LoadMw, double Probability, double FrequencyPerH);

/// <summary>A row of the margin table. Its frequencies are null if a unit has no repair time.</summary>
/// <param name="MarginMw">A margin of available capacity over net load.</param>
/// <param name="Probability">The probability of this margin or less.</param>
/// <param name="FrequencyPerH">How often that is entered.</param>
/// <param name="FrequencyGenerationPerH">The part of the frequency that is due to units' transitions.</param>
/// <param name="FrequencyLoadPerH">The part that is due to changes between steps.</param>
public sealed record MarginRow(
    double MarginMw,
    double Probability,
    double? FrequencyPerH,
    double? FrequencyGenerationPerH,
    double? FrequencyLoadPerH
);

/// <summary>One planned outage of one machine.</summary>
/// <param name="Unit">The unit's name.</param>
/// <param name="Machine">Which of its machines, from 1.</param>
/// <param name="Plant">The unit's plant, or else a name for the machine itself.</param>
/// <param name="CapacityMw">The machine's capacity.</param>
/// <param name="FirstWeek">The week in which the outage starts, from 1.</param>
/// <param name="Weeks">How many weeks it lasts.</param>
public sealed record MaintenanceRow(
    string Unit,
    int Machine,
    string Plant,
    double CapacityMw,
    int FirstWeek,
    int Weeks
);
