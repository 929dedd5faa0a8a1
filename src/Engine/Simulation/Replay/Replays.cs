using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>Says which systems' trials can replay one another.</summary>
internal static class Replays
{
    /// <summary>About how long a replayed trial takes, beside one that is simulated in full.</summary>
    public const double ShareOfTime = 0.2;

    public static bool AreOpenTo(Question question) => question.Method.IsSequential && AreOpenTo(question.System);

    /// <summary>
    /// It must have something to dispatch, or there is little to save. And nothing but charge may be carried from step
    /// to step: with weekly water, calls or debts, less load now can mean a loss somewhere new.
    /// </summary>
    public static bool AreOpenTo(PowerSystem system)
    {
        if (!system.HasAreas() && !AssetKind.Storage.IsIn(system))
            return false;
        bool givesWay = AssetKind.FlexibleLoads.IsIn(system) || AssetKind.LoadsCalledWhenShort.IsIn(system);
        return !givesWay && !Period.HasUnitsThatCanRunOut(system);
    }
}
