namespace GenBatch.Engine.Simulation;

/// <summary>What is counted in each simulated year, for the system and for each area.</summary>
internal enum LossMeasure
{
    /// <summary>Hours of loss.</summary>
    LossH,

    /// <summary>The share of each day's peak step that was in loss, summed over the days.</summary>
    PeakLossD,

    UnservedMwh,

    /// <summary>Entries into loss.</summary>
    Entries,

    /// <summary>Days with any loss.</summary>
    LossDays,

    /// <summary>1 if the year had any loss.</summary>
    LossYears,
}

/// <summary>
/// Where each figure of a simulated year stands in a flat list: the measures of each zone, the hours for which each
/// tie binds, then any differences from a baseline. The system is zone 0, and its areas follow.
/// </summary>
internal readonly record struct YearLayout(int Zones, int Ties, bool HasBaseline)
{
    public const int SystemZone = 0;

    public const int MeasuresPerZone = (int)LossMeasure.LossYears + 1;

    public int Count => Tie(Ties) + (HasBaseline ? MeasuresPerZone : 0);

    public static YearLayout For(PowerSystem system, bool hasBaseline)
    {
        int areas = system.HasAreas() ? system.Areas.Count : 0;
        return new YearLayout(1 + areas, system.Ties.Count, hasBaseline);
    }

    public static int ZoneOf(int area) => 1 + area;

    public static int Of(int zone, LossMeasure measure) => zone * MeasuresPerZone + (int)measure;

    public static int OfSystem(LossMeasure measure) => Of(SystemZone, measure);

    public int Tie(int tie) => Zones * MeasuresPerZone + tie;

    public int Delta(LossMeasure measure) => Tie(Ties) + (int)measure;
}
