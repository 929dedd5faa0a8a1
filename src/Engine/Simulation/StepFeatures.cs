namespace GenBatch.Engine.Simulation;

/// <summary>What in a system calls for <see cref="SimulationTiming.Steps"/>.</summary>
internal static class StepFeatures
{
    /// <summary>Whether steps are the default for a system as it was given.</summary>
    public static bool AreUsedIn(PowerSystem system)
    {
        system = system.SettledFrom ?? system;
        bool followsWeather = system.WeatherWeights is not null || VaryingUse.AllIn(system).Any();
        if (followsWeather || system.WholeStepLimits || FirstNeedingSteps(system) is not null)
            return true;
        bool storesUseThem = system
            .Areas.SelectMany(area => area.Storage)
            .Any(storage => storage.DischargeEfficiency != 1 || storage.OutWeeks is not null);
        return storesUseThem || system.Ties.Any(tie => tie.OutWeeks is not null);
    }

    /// <summary>The first thing that continuous time cannot take, in words; or null.</summary>
    public static string? FirstNeedingSteps(PowerSystem system)
    {
        system = system.SettledFrom ?? system;
        if (VaryingUse.AllIn(system).FirstOrDefault(NeedsSteps) is { } use)
            return $"the {use.Description}";
        foreach (var area in system.Areas)
        {
            if (area.Storage.FirstOrDefault(storage => storage.SelfDischargePerH > 0) is { } leaking)
                return $"the self_discharge_per_h of storage \"{leaking.Name}\"";
            if (area.FlexibleLoads is [var flexible, ..])
                return $"flexible load \"{flexible.Name}\"";
            if (area.InterruptibleLoads.FirstOrDefault(load => load.Called == CallRule.WhenShort) is { } called)
                return $"interruptible load \"{called.Name}\", which is called when_short";
        }
        return null;
    }

    private static bool NeedsSteps(VaryingUse use)
    {
        if (use.Asset is InterruptibleLoad { Called: CallRule.PeakDays })
            return false;
        if (use.Key == "self_discharge_per_h")
            return use.Value.Highest() > 0;
        return use.Key == "inflow_mw" || use.Value.OnlyValue() is null;
    }
}
