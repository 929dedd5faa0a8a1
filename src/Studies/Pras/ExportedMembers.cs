using GenBatch.Engine;
using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;

namespace GenBatch.Studies.Pras;

/// <summary>The members of a PRAS file as they are made, with notes of all that they cannot say.</summary>
internal sealed class ExportedMembers(Chronology year)
{
    private const int MostNamed = 3;

    private readonly Dictionary<PrasGroup, UniqueNames> names = [];
    private readonly OrderedDictionary<string, List<string>> namesByNote = [];

    // Copies of a unit, and units of a type, share their columns.
    private readonly Dictionary<IReadOnlyList<double>, StepColumn> columns = new(ReferenceEqualityComparer.Instance);

    public Chronology Year => year;

    public double StepH => year.StepMinutes / 60.0;

    public List<PrasMember> All { get; } = [];

    /// <summary>Each note, with the first few things to which it applies.</summary>
    public IEnumerable<string> Notes => namesByNote.Select(note => $"{note.Key} ({Listed(note.Value)}).");

    /// <summary>The one area of a system that has no areas needs a name.</summary>
    public static string RegionOf(Area area) => area.Name.Length > 0 ? area.Name : "Region";

    public static string NameOfCopy(string name, int copy, int count) => count > 1 ? $"{name} #{copy + 1}" : name;

    /// <summary>Adds one that never fails. PRAS needs a group's names to be unique among all regions.</summary>
    public PrasMember Add(PrasGroup group, string name, string category, string region, string regionTo = "")
    {
        names.TryAdd(group, new UniqueNames());
        var member = new PrasMember(group, names[group].Take(name))
        {
            Category = category,
            Region = region,
            RegionTo = regionTo,
            [PrasDataset.Failure] = 0,
            [PrasDataset.Repair] = 1,
        };
        if (member.Name != name)
            Note("Names that several areas use were numbered, since PRAS needs each just once", member.Name);
        All.Add(member);
        return member;
    }

    public void SetOdds(PrasMember member, StepOdds odds, string name)
    {
        member[PrasDataset.Failure] = ColumnOf(odds.Fails);
        member[PrasDataset.Repair] = ColumnOf(odds.Returns);
        if (odds.MergesStates)
            Note("Derated states were left out, with a higher outage rate that keeps the mean capacity", name);
        if (odds.AssumesRepairTime)
            Note($"A repair time of {StepOdds.AssumedRepairH} h was assumed where there was none", name);
    }

    public StepColumn Of(Varying quantity, Area? area) => StepColumn.Of([.. year.ValuesOf(quantity, area)]);

    /// <summary>1 in each step, but 0 in those of these weeks.</summary>
    public StepColumn Presence(IReadOnlyList<int>? outWeeks)
    {
        if (outWeeks is null or [])
            return 1;
        int stepsPerWeek = 7 * 24 * 60 / year.StepMinutes;
        var steps = Enumerable.Range(0, year.Steps);
        return StepColumn.Of([.. steps.Select(step => outWeeks.Contains(step / stepsPerWeek + 1) ? 0.0 : 1)]);
    }

    public void Note(string note, string name)
    {
        namesByNote.TryAdd(note, []);
        namesByNote[note].Add(name);
    }

    private static string Listed(List<string> repeated)
    {
        List<string> all = [.. repeated.Distinct()];
        string shown = string.Join(", ", all.Take(MostNamed));
        return all.Count > MostNamed ? $"{shown} and {all.Count - MostNamed:N0} more" : shown;
    }

    private StepColumn ColumnOf(IReadOnlyList<double> values)
    {
        if (!columns.ContainsKey(values))
            columns.Add(values, StepColumn.Of([.. values]));
        return columns[values];
    }
}
