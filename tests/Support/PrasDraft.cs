using PureHDF;

namespace GenBatch.Tests.Support;

/// <summary>
/// A small PRAS file for a test to spoil or add to. It is written with none of the product's code, and with strings of
/// variable length, as Python users write them.
/// </summary>
internal sealed class PrasDraft
{
    private readonly int steps;

    /// <summary>Regions A and B, with this load in A and none in B.</summary>
    public PrasDraft(params long[] load)
    {
        steps = load.Length;
        File.Attributes = new()
        {
            ["pras_dataversion"] = "v0.9.0",
            ["start_timestamp"] = "2025-01-07T06:00:00+11:00",
            ["timestep_count"] = (long)steps,
            ["timestep_length"] = 1,
            ["timestep_unit"] = "h",
            ["power_unit"] = "MW",
            ["energy_unit"] = "MWh",
        };
        File["regions"] = new H5Group { ["_core"] = new Region[] { new("A"), new("B") } };
        Set("regions/load", load, [0]);
        Add("generators", new Asset("Coal", "Thermal", "A")).Set("generators/capacity", [100L]);
    }

    public H5File File { get; } = new();

    public H5Group this[string group] => (H5Group)File[group];

    /// <summary>Starts a group of members that never fail.</summary>
    public PrasDraft Add<T>(string group, params T[] rows)
    {
        File[group] = new H5Group { ["_core"] = rows };
        if (group == "interfaces")
            return this;
        return SetAll(group, rows.Length, 0.0, "failureprobability")
            .SetAll(group, rows.Length, 1.0, "repairprobability");
    }

    /// <summary>A lossless store in A, as a storage or with 0 for all that a generator-storage has besides.</summary>
    public PrasDraft AddStore(string group, string name, long mw, long mwh)
    {
        Add(group, new Asset(name, "Store", "A")).SetAll(group, 1, mw, "chargecapacity", "dischargecapacity");
        SetAll(group, 1, 1.0, "chargeefficiency", "dischargeefficiency", "carryoverefficiency");
        if (group == "generatorstorages")
            SetAll(group, 1, 0L, "inflow", "gridinjectioncapacity", "gridwithdrawalcapacity");
        return SetAll(group, 1, mwh, "energycapacity");
    }

    public PrasDraft AddDemandResponse(long mw, long mwh, double interest, params long[] period)
    {
        const string Group = "demandresponses";
        Add(Group, new Asset("Heating", "DR", "A")).SetAll(Group, 1, mw, "borrowcapacity", "paybackcapacity");
        SetAll(Group, 1, mwh, "energycapacity").SetAll(Group, 1, interest, "borrowedenergyinterest");
        return Set($"{Group}/allowablepaybackperiod", period);
    }

    /// <summary>A line of 10 MW from B to A, and one that points the other way and has 15 MW backwards.</summary>
    public PrasDraft AddLines(long interfaceMw)
    {
        Add("lines", new Line("In", "AC", "B", "A"), new Line("Out", "AC", "A", "B"));
        Set("lines/forwardcapacity", [10L], [1]).Set("lines/backwardcapacity", [2L], [15]);
        return Add("interfaces", new Link("A", "B"))
            .SetAll("interfaces", 1, interfaceMw, "forwardcapacity", "backwardcapacity");
    }

    /// <param name="columns">For each member, a value for each step or one for all.</param>
    public PrasDraft Set<T>(string path, params T[][] columns)
    {
        var matrix = new T[steps, columns.Length];
        for (int step = 0; step < steps; step++)
        {
            for (int member = 0; member < columns.Length; member++)
                matrix[step, member] = columns[member][step % columns[member].Length];
        }
        return Put(path, matrix);
    }

    public PrasDraft Put(string path, object data)
    {
        string[] names = path.Split('/');
        this[names[0]][names[1]] = data;
        return this;
    }

    public PrasDraft With(string attribute, object value)
    {
        File.Attributes[attribute] = value;
        return this;
    }

    /// <returns>The path.</returns>
    public string WriteTo(string path)
    {
        var snakeCase = System.Text.Json.JsonNamingPolicy.SnakeCaseLower;
        File.Write(path, new H5WriteOptions(PropertyNameMapper: property => snakeCase.ConvertName(property.Name)));
        return path;
    }

    private PrasDraft SetAll<T>(string group, int members, T value, params string[] datasets)
    {
        foreach (string dataset in datasets)
            Set($"{group}/{dataset}", [.. Enumerable.Repeat(new[] { value }, members)]);
        return this;
    }

    public sealed record Region(string Name);

    public sealed record Asset(string Name, string Category, string Region);

    public sealed record Link(string RegionFrom, string RegionTo);

    public sealed record Line(string Name, string Category, string RegionFrom, string RegionTo);
}
