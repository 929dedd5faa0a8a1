using GenBatch.Engine;
using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;

namespace GenBatch.Studies.Pras;

/// <summary>Writes an area's load and generation for PRAS, whose loads and capacities are never negative.</summary>
/// <param name="savesEnergy">Whether the system has anything that is called on before emergency assistance.</param>
internal sealed class ExportedArea(Area area, ExportedMembers members, bool savesEnergy)
{
    private readonly string region = ExportedMembers.RegionOf(area);
    private StepColumn loadMw = 0;

    public void Write()
    {
        var row = members.Add(PrasGroup.Regions, region, category: "", region: "");
        loadMw = StepColumn.Of([.. members.Year.LoadMw(area)]).Plus(area.ConstantLoadMw).Plus(MwOf(area.FirmExport));
        if (area.Load?.UncertaintyPct > 0)
            members.Note("uncertainty_pct was left out, so the load is its central forecast", region);

        foreach (var machine in members.Year.MachinesOf(area))
            Write(machine);
        foreach (var profile in area.Profiles)
        {
            var outputMw = new Varying { Series = profile.Series, Scale = profile.Multiplier() };
            AddFirm(profile.Name, "Profile", members.Of(outputMw, area));
        }
        if (area.FirmImport is not null)
            AddFirm($"Firm import to {region}", "Import", MwOf(area.FirmImport));
        if (area.InterruptibleLoads.Any(load => load.Called == CallRule.PeakDays))
        {
            AddFirm(
                $"Peak-day cuts in {region}",
                "Interruptible load",
                StepColumn.Of([.. members.Year.PeakDayCutsMw(area)])
            );
            members.Note("Loads that are cut on peak days became a generator that runs in just those hours", region);
        }
        if (loadMw.Lowest < 0)
            AddFirm($"Negative load in {region}", "Load", loadMw.Map(mw => Math.Max(0, -mw)));
        row[PrasDataset.Load] = loadMw.Map(mw => Math.Max(0, mw));
    }

    private StepColumn MwOf(Exchange? exchange)
    {
        if (exchange?.Series is not { } series)
            return exchange?.Mw ?? 0;
        return members.Of(new() { Series = series, Scale = exchange.Scale }, area).Plus(exchange.Mw);
    }

    /// <summary>Output that never fails. Where it is negative, it is load.</summary>
    private void AddFirm(string name, string category, StepColumn mw)
    {
        members.Add(PrasGroup.Generators, name, category, region)[PrasDataset.Capacity] = mw.Map(now =>
            Math.Max(0, now)
        );
        if (mw.Lowest < 0)
            loadMw = loadMw.With(mw, (load, now) => load + Math.Max(0, -now));
    }

    private void Write(SettledMachine machine)
    {
        var unit = machine.Unit;
        string name = ExportedMembers.NameOfCopy(unit.Name, machine.Copy, unit.Count);
        var mw = members.Of(unit.Rating ?? 1, area).Times(unit.CapacityMw).Times(members.Presence(machine.OutWeeks));
        if (unit.EnergyMwhPerWeek is not null)
            members.Note("energy_mwh_per_week was left out, so PRAS will find less risk", unit.Name);
        if (machine.IsEmergency && savesEnergy)
        {
            var shed = new ExportedDemand(area, members).AddShed(name, "Emergency assistance", mw);
            members.SetOdds(shed, machine.Odds, unit.Name);
            return;
        }
        string category = unit.Type ?? (machine.IsEmergency ? "Emergency assistance" : "Generator");
        var generator = members.Add(PrasGroup.Generators, name, category, region);
        generator[PrasDataset.Capacity] = mw;
        members.SetOdds(generator, machine.Odds, unit.Name);
    }
}
