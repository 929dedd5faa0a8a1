using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;
using static GenBatch.Inputs.Pras.PrasDataset;

namespace GenBatch.Studies.Pras;

/// <summary>Writes a PRAS system in a study's own keys, after which nothing needs to know where it came from.</summary>
internal sealed class ImportedSystem
{
    private readonly PrasSystem system;
    private readonly PrasValues values;
    private readonly Problems problems;
    private readonly ImportedStores stores;

    private ImportedSystem(PrasSystem system, Location location, Problems problems)
    {
        this.system = system;
        this.problems = problems;
        values = new PrasValues(system, location);
        stores = new ImportedStores(values);
    }

    /// <returns>The keys that it puts at the top of a study.</returns>
    public static MapNode Of(PrasSystem system, Location location, Problems problems) =>
        new ImportedSystem(system, location, problems).Keys();

    private MapNode Keys()
    {
        var assets = system.Members.ToLookup(member => member.Region);
        return new KeyList(values)
            .List(
                SystemKeys.Areas.Name,
                system.In(PrasGroup.Regions).Select(region => AreaOf(region, assets[region.Name]))
            )
            .List("ties", Entries(system.In(PrasGroup.Lines), TieOf))
            .List("interfaces", Entries(system.In(PrasGroup.Interfaces).Where(CanBind), LinkOf))
            .Add(SystemKeys.WholeStepLimits.Name, new Scalar(values.Location, "true"))
            .ToMap();
    }

    private KeyList AreaOf(PrasMember region, IEnumerable<PrasMember> assets)
    {
        var byKind = assets.ToLookup(KindOf);
        return values
            .Named(region.Name)
            .Add(AreaKeys.Load.Name, values.SeriesOf(region[Load], system.Start))
            .List(AreaKeys.Units.Name, Entries(byKind[PrasGroup.Generators], UnitOf))
            .List("storage", Entries(byKind[PrasGroup.Storages], StoreOf))
            .List(
                "flexible_loads",
                Entries(byKind[PrasGroup.DemandResponses], (one, name) => ImportedDemand.Of(one, name, values))
            );
    }

    private static PrasGroup KindOf(PrasMember member)
    {
        if (member.Group != PrasGroup.GeneratorStorages)
            return member.Group;
        return ImportedStores.IsOnlyGenerator(member) ? PrasGroup.Generators : PrasGroup.Storages;
    }

    /// <summary>Two of PRAS's groups may share a list of the study, in which each entry needs its own name.</summary>
    private IEnumerable<KeyList> Entries(IEnumerable<PrasMember> members, Func<PrasMember, string, KeyList> write)
    {
        var names = new UniqueNames();
        foreach (var member in members)
        {
            string name = names.Take(member.Name);
            if (name != member.Name)
            {
                string clash =
                    $"{member.Group.Name}/{PrasGroup.Table}: another asset beside it is called \"{member.Name}\"";
                problems.Warn(values.Location, $"{clash}, so this one is called \"{name}\"");
            }
            yield return write(member, name);
        }
    }

    private KeyList UnitOf(PrasMember member, string name)
    {
        var mw =
            member.Group == PrasGroup.Generators
                ? values.Mw(member, Capacity)
                : values.Mw(member, Inflow).AtMost(member[Injection]);
        var keys = values.Named(name).Number("capacity_mw", mw.Highest).WithOutagesOf(member, system);
        if (!string.IsNullOrWhiteSpace(member.Category))
            keys.Text(UnitKeys.Type.Name, member.Category.Trim());
        return mw.IsConstant ? keys : keys.Number("rating", mw.Map(now => now / mw.Highest));
    }

    private KeyList StoreOf(PrasMember member, string name) =>
        member.Group == PrasGroup.Storages ? stores.OfStorage(member, name) : stores.OfGeneratorStorage(member, name);

    private KeyList TieOf(PrasMember line, string name) => LinkOf(line, name).WithOutagesOf(line, system);

    private KeyList LinkOf(PrasMember link, string name)
    {
        var keys = values.Named(name).Text("from", link.Region).Text("to", link.RegionTo);
        return keys.Number("mw", values.Mw(link, Forward)).Number("reverse_mw", values.Mw(link, Backward));
    }

    /// <summary>An interface that only adds up its lines is left out, so that a study can make them larger.</summary>
    private bool CanBind(PrasMember link)
    {
        StepColumn forwardMw = 0;
        StepColumn backwardMw = 0;
        foreach (var line in system.In(PrasGroup.Lines).Where(link.IsBeside))
        {
            bool isReversed = line.Region != link.Region;
            forwardMw = forwardMw.Plus(line[isReversed ? Backward : Forward]);
            backwardMw = backwardMw.Plus(line[isReversed ? Forward : Backward]);
        }
        return link[Forward].IsEverUnder(forwardMw) || link[Backward].IsEverUnder(backwardMw);
    }
}
