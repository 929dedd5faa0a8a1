namespace GenBatch.Engine.Simulation;

/// <summary>
/// Compares systems by what their lists hold, since each trip through a broker makes new lists. A list that is not
/// named here compares by reference, so forgetting one can only cost time.
/// </summary>
internal static class SameSystem
{
    public static bool ButForConstantLoad(PowerSystem one, PowerSystem other)
    {
        var aligned = one with
        {
            Areas = Shared(one.Areas, other.Areas, AreSame),
            Ties = Shared(one.Ties, other.Ties, (a, b) => a with { OutWeeks = Shared(a.OutWeeks, b.OutWeeks) } == b),
            Interfaces = Shared(one.Interfaces, other.Interfaces, AreEqual),
            Weather = Shared(one.Weather, other.Weather, AreEqual),
            WeatherWeights = Shared(one.WeatherWeights, other.WeatherWeights),
        };
        return aligned == other;
    }

    private static bool AreSame(Area one, Area other)
    {
        var aligned = one with
        {
            ConstantLoadMw = other.ConstantLoadMw,
            LoadFactor = FallsInEveryStepWithFactor(one) ? other.LoadFactor : one.LoadFactor,
            Units = Shared(one.Units, other.Units, AreSame),
            Additions = Shared(one.Additions, other.Additions, AreSame),
            EmergencyAssistance = Shared(one.EmergencyAssistance, other.EmergencyAssistance, AreSame),
            Storage = Shared(one.Storage, other.Storage, (a, b) =>
                a with { OutWeeks = Shared(a.OutWeeks, b.OutWeeks) } == b
            ),
            Profiles = Shared(one.Profiles, other.Profiles, AreEqual),
            InterruptibleLoads = Shared(one.InterruptibleLoads, other.InterruptibleLoads, AreEqual),
            FlexibleLoads = Shared(one.FlexibleLoads, other.FlexibleLoads, AreEqual),
            Weather = Shared(one.Weather, other.Weather, AreEqual),
            ScheduledOutages = Shared(one.ScheduledOutages, other.ScheduledOutages),
        };
        return aligned == other;
    }

    /// <summary>Calls on peak days and levelized outages may move when the load is scaled.</summary>
    private static bool FallsInEveryStepWithFactor(Area area) =>
        area.Maintenance != Maintenance.Levelize
        && area.InterruptibleLoads.Count == 0
        && (area.Load is not { } load || (load.AddMw >= 0 && load.Series.LowestMw >= 0));

    private static bool AreSame(Unit one, Unit other)
    {
        var aligned = one with
        {
            StatesMw = Shared(one.StatesMw, other.StatesMw),
            OutWeeks = Shared(one.OutWeeks, other.OutWeeks),
            ForbiddenWeeks = Shared(one.ForbiddenWeeks, other.ForbiddenWeeks),
        };
        if (one.RatesPerH is not null && other.RatesPerH is not null)
            aligned = aligned with { RatesPerH = Shared(one.RatesPerH, other.RatesPerH, Enumerable.SequenceEqual) };
        return aligned == other;
    }

    /// <returns>The other list if it holds the same, and otherwise the one.</returns>
    private static IReadOnlyList<T> Shared<T>(IReadOnlyList<T> one, IReadOnlyList<T> other, Func<T, T, bool> areSame)
    {
        if (ReferenceEquals(one, other) || one.Count != other.Count)
            return one;
        return one.Zip(other, areSame).All(isSame => isSame) ? other : one;
    }

    private static IReadOnlyList<T>? Shared<T>(IReadOnlyList<T>? one, IReadOnlyList<T>? other) =>
        one is not null && other is not null && one.SequenceEqual(other) ? other : one;

    private static bool AreEqual<T>(T one, T other) => EqualityComparer<T>.Default.Equals(one, other);
}
