using GenBatch.Engine;

namespace GenBatch.Store.Schema;

/// <summary>A number that is stored, under its public key, and where it comes from.</summary>
internal sealed record Figure<T>(string Name, Func<T, double?> Of, bool IsWhole = false);

internal static class OutcomeColumns
{
    /// <summary>What a system, an area and a weather year all have.</summary>
    public static Figure<Indices>[] OfIndices { get; } =
    [
        new("hours", i => i.Hours),
        new("lolp", i => i.Lolp),
        new("lole_h", i => i.LoleH),
        new("lole_d", i => i.LoleD),
        new("eue_mwh", i => i.EueMwh),
        new("neue_ppm", i => i.NeuePpm),
        new("eir", i => i.Eir),
        new("lolf", i => i.Lolf),
        new("duration_h", i => i.DurationH),
        new("energy_per_event_mwh", i => i.EnergyPerEventMwh),
        new("load_per_event_mw", i => i.LoadPerEventMw),
        new("installed_mw", i => i.InstalledMw),
        new("peak_mw", i => i.PeakMw),
        new("years", i => i.Sampling?.Years, IsWhole: true),
        new("lole_h_se", i => i.Sampling?.LoleHSe),
        new("lole_d_se", i => i.Sampling?.LoleDSe),
        new("eue_mwh_se", i => i.Sampling?.EueMwhSe),
        new("lolf_se", i => i.Sampling?.LolfSe),
        new("loss_days", i => i.Sampling?.LossDays),
        new("loss_days_se", i => i.Sampling?.LossDaysSe),
    ];

    public static Figure<Assessment>[] All { get; } =
    [
        .. OfIndices.Select(index => new Figure<Assessment>(index.Name, a => index.Of(a.Indices), index.IsWhole)),
        new("load_energy_mwh", a => a.Indices.LoadEnergyMwh),
        new("step_mw", a => a.StepMw),
        new("states", a => a.States, IsWhole: true),
        new("coverage", a => a.Coverage),
        new("lole_h_upper", a => a.UpperBounds?.LoleH),
        new("lole_d_upper", a => a.UpperBounds?.LoleD),
        new("eue_mwh_upper", a => a.UpperBounds?.EueMwh),
        new("eue_p95_mwh", a => a.EueP95Mwh),
        new("eue_cvar95_mwh", a => a.EueCvar95Mwh),
        new("delta_lole_h", a => a.Difference?.LoleH),
        new("delta_eue_mwh", a => a.Difference?.EueMwh),
        new("delta_lole_h_se", a => a.Difference?.LoleHSe),
        new("delta_eue_mwh_se", a => a.Difference?.EueMwhSe),
    ];
}
