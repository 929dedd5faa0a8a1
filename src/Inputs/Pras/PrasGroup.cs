using static GenBatch.Inputs.Pras.PrasDataset;

namespace GenBatch.Inputs.Pras;

/// <summary>One of the groups of a PRAS file, with the columns of its table <c>_core</c> and its datasets.</summary>
public sealed record PrasGroup(string Name, IReadOnlyList<string> Columns, IReadOnlyList<PrasDataset> Datasets)
{
    public const string Table = "_core";

    private static readonly string[] OfAssets = ["name", "category", "region"];
    private static readonly string[] OfLinks = ["region_from", "region_to"];
    private static readonly PrasDataset[] Outages = [Failure, Repair];

    private static readonly PrasDataset[] OfStores =
    [
        Charge,
        Discharge,
        Energy,
        ChargeEfficiency,
        DischargeEfficiency,
        Carryover,
        InitialCharge,
        .. Outages,
    ];

    public static PrasGroup Regions { get; } = new("regions", ["name"], [Load]);

    public static PrasGroup Generators { get; } = new("generators", OfAssets, [Capacity, .. Outages]);

    public static PrasGroup Storages { get; } = new("storages", OfAssets, OfStores);

    public static PrasGroup GeneratorStorages { get; } =
        new("generatorstorages", OfAssets, [.. OfStores, Inflow, Injection, Withdrawal]);

    public static PrasGroup DemandResponses { get; } =
        new(
            "demandresponses",
            OfAssets,
            [
                Borrow,
                Payback,
                Energy,
                BorrowEfficiency,
                PaybackEfficiency,
                Interest,
                PaybackPeriod,
                InitialDebt,
                .. Outages,
            ]
        );

    public static PrasGroup Interfaces { get; } = new("interfaces", OfLinks, [Forward, Backward]);

    public static PrasGroup Lines { get; } =
        new("lines", ["name", "category", .. OfLinks], [Forward, Backward, .. Outages]);

    public static IReadOnlyList<PrasGroup> All { get; } =
    [Regions, Generators, Storages, GeneratorStorages, DemandResponses, Interfaces, Lines];
}
