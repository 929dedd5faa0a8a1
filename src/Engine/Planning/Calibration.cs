using GenBatch.Engine.Demand;
using GenBatch.Engine.Rules;

namespace GenBatch.Engine;

/// <summary>
/// Asks for the highest load at which a system meets a target. <see cref="CalibrationSearch"/> finds it.
/// </summary>
/// <param name="Target">The limits, all of which must be met.</param>
public sealed record Calibration(IReadOnlyList<TargetLimit> Target)
{
    /// <summary>
    /// The load is multiplied. Otherwise every step gets the same MW, which forecast uncertainty does not scale, so
    /// that taking them away is the same as adding capacity that never fails.
    /// </summary>
    public bool Scales { get; init; }

    /// <summary>
    /// The one area whose load is changed. If this is empty, the areas share the change by their peaks.
    /// </summary>
    public string Area { get; init; } = "";

    /// <summary>Checks the target and the area against a sound system.</summary>
    public IReadOnlyList<Fault> Check(PowerSystem system)
    {
        var check = new Checker("calibrate");
        TargetRules.CheckLimits(Target, system, check);
        TargetRules.CheckRepairTimes(Target, system, check);
        if (Area.Length > 0 && system.Areas.All(area => area.Name != Area))
            check.Fail("area", SystemRules.NoSuchArea("it", Area, system));
        else if (Scales && system.Areas.All(area => !Reaches(area) || area.Load is null))
            check.Fail("by", "there is no load to scale. Use by: add_mw.");
        return check.Faults;
    }

    /// <summary>The system with its load changed.</summary>
    /// <param name="system">The system as it was given.</param>
    /// <param name="changeMw">The change in the peak of the system, or with <see cref="Area"/> in that area's.</param>
    /// <param name="reference">
    /// The system whose peaks turn the change into a factor, or into the areas' shares; by default the same one.
    /// </param>
    /// <exception cref="AdequacyException">Levelizing found no place for an outage.</exception>
    public PowerSystem Apply(PowerSystem system, double changeMw, PowerSystem? reference = null) =>
        ChangeOf(system, reference ?? system)(changeMw);

    /// <summary>Finds the load for a sound system, on this thread.</summary>
    /// <exception cref="AdequacyException">The method cannot take the system.</exception>
    public CalibratedLoad Find(PowerSystem system, Method method, CancellationToken cancellation = default)
    {
        Adequacy.Require(system, method);
        var workspace = new Workspace();
        var search = new CalibrationSearch(this, new Question(system, method));
        while (search.Next is { } question)
            search.Record(Computation.Of(question).Run(workspace, cancellation));
        return search.Result;
    }

    /// <summary>The peak to which the change is made.</summary>
    internal double PeakMwOf(PowerSystem system)
    {
        if (Area.Length == 0 || !Scales)
            return SystemSummary.Of(system).PeakMw;
        var period = Period.Of(system);
        return Forecast.Over(new NetLoad(system.Areas.First(Reaches), period).Forecasts, period).PeakMw;
    }

    /// <summary>Does once what all the changes of a search share.</summary>
    internal Func<double, PowerSystem> ChangeOf(PowerSystem system, PowerSystem reference)
    {
        system = system.WithAreaChanged(areaName: null, area => area with { IsCalibrated = true });
        if (!Scales)
        {
            var trialLoad = new TrialLoad(Area, reference);
            return mw => trialLoad.AddTo(system, mw);
        }

        // Levelizing anew at every load would move outages about, and a higher load could then have less risk.
        system = SharedSchedule.Apply(system, system);
        double peakMw = PeakMwOf(reference);
        string? areaName = Area.Length > 0 ? Area : null;
        return mw => system.WithAreaChanged(areaName, area => area with { LoadFactor = (peakMw + mw) / peakMw });
    }

    private bool Reaches(Area area) => Area.Length == 0 || area.Name == Area;
}

/// <summary>What a <see cref="Calibration"/> found. An answer that would mislead is null, with a warning.</summary>
/// <param name="Method">That of the trials, by which the load meets the target. It has no stopping rule.</param>
public sealed record CalibratedLoad(Method Method)
{
    /// <summary>The change in the peak, to 0.01 MW, to give to <see cref="Calibration.Apply"/>.</summary>
    public double? ChangeMw { get; init; }

    /// <summary>The standard error of <see cref="ChangeMw"/>, if it was simulated.</summary>
    public double? ChangeMwSe { get; init; }

    /// <summary>Why there is no answer, or why it needs care, as sentences.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
