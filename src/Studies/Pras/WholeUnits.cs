using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;

namespace GenBatch.Studies.Pras;

/// <summary>Chooses MW or kW for a PRAS file, which holds only whole numbers, and says what that costs.</summary>
internal sealed class WholeUnits
{
    private const double NoiseMw = 1e-7;

    // PRAS's solver takes 999,999,999 of its units for infinity, which all the power in a system must stay under.
    private const double MostMwInKw = 900_000;

    private readonly List<(string Dataset, StepColumn Column)> quantities;

    public WholeUnits(PrasSystem system)
    {
        quantities =
        [
            .. from member in system.Members
            from dataset in member.Group.Datasets
            where dataset.IsWhole
            select ($"{member.Group.Name}/{dataset.Name}", member[dataset]),
        ];
        PrasDataset[] supplyAndLoad = [PrasDataset.Load, PrasDataset.Capacity, PrasDataset.Inflow];
        var sizes = system.Members.SelectMany(member =>
            member.Group.Datasets.Intersect(supplyAndLoad).Select(dataset => member[dataset].Highest)
        );
        InKw = sizes.Sum() < MostMwInKw && quantities.Exists(one => MostRoundedMw(one.Column, perMw: 1) > NoiseMw);
    }

    public bool InKw { get; }

    public IEnumerable<string> Notes()
    {
        if (InKw)
            yield return "It is in kW and kWh, since PRAS holds whole numbers and whole MW would have rounded it.";
        var changes = quantities.Select(one => (one.Dataset, Mw: MostRoundedMw(one.Column, InKw ? 1000 : 1)));
        var rounded = changes.Where(change => change.Mw > NoiseMw).ToList();
        if (rounded.Count == 0)
            yield break;
        string datasets = string.Join(", ", rounded.Select(change => change.Dataset).Distinct());
        string units = InKw ? "kW and kWh" : "MW and MWh";
        double mostMw = rounded.Max(change => change.Mw);
        yield return $"Values were rounded to whole {units}, by up to {mostMw:0.#######} MW or MWh ({datasets}).";
    }

    private static double MostRoundedMw(StepColumn column, double perMw) =>
        column.Map(mw => double.IsInfinity(mw) ? 0 : Math.Abs(Math.Round(mw * perMw) / perMw - mw)).Highest;
}
