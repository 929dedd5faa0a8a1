using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Pras;
using GenBatch.Tests.Support;
using PureHDF;
using static GenBatch.Tests.Support.PrasDraft;

namespace GenBatch.Inputs.Tests.Pras;

public sealed class PrasReaderTests : PrasFolder
{
    private static readonly Dictionary<string, Action<PrasDraft>> Faults = new()
    {
        ["pras_dataversion is \"v1.0.0\""] = draft => draft.With("pras_dataversion", "v1.0.0"),
        ["pras_dataversion is \"v0.4.0\""] = draft => draft.With("pras_dataversion", "v0.4.0"),
        ["the attribute power_unit is missing"] = draft => draft.File.Attributes.Remove("power_unit"),
        ["energy_unit is \"J\"; it must be one of kWh, MWh, GWh, TWh"] = draft => draft.With("energy_unit", "J"),
        ["start_timestamp is \"7/1/2025\""] = draft => draft.With("start_timestamp", "7/1/2025"),
        ["a step of 420 minutes"] = draft => draft.With("timestep_length", 7),
        ["timestep_count is \"0\""] = draft => draft.With("timestep_count", 0),
        ["regions is missing"] = draft => draft.File.Remove("regions"),
        ["generators and generatorstorages are both missing"] = draft => draft.File.Remove("generators"),
        ["generators/capacity is missing"] = draft => draft["generators"].Remove("capacity"),
        ["generators/capacity has the shape [1, 3]; it must be [3, 1]"] = draft =>
            draft.Put("generators/capacity", new long[1, 3]),
        ["generators/capacity does not hold numbers"] = draft => draft.Set("generators/capacity", ["many"]),
        ["generators/capacity is -5 for \"Coal\" in step 2"] = draft => draft.Set("generators/capacity", [1, -5, 1]),
        ["generators/failureprobability is 1.5 for \"Coal\";"] = draft =>
            draft.Set("generators/failureprobability", [1.5]),
        ["regions/load is NaN for \"B\" in step 3"] = draft => draft.Set("regions/load", [1.0], [1, 2, double.NaN]),
        ["storages/chargeefficiency is 0 for \"Cell\""] = draft =>
            draft.AddStore("storages", "Cell", 5, 5).Set("storages/chargeefficiency", [0.0]),
        ["storages/initialsoc has the shape [3, 1]; it must be [1]"] = draft =>
            draft.AddStore("storages", "Cell", 5, 5).Set("storages/initialsoc", [0.5]),
        ["demandresponses/borrowedenergyinterest is -2"] = draft => draft.AddDemandResponse(1, 1, interest: -2, 1),
        ["generators/_core: \"Gas\" has the unknown region \"C\""] = draft =>
            draft.Add("generators", new Asset("Gas", "", "C")),
        ["generators/_core must be a table with a column of text called category"] = draft =>
            draft.Add("generators", new Region("Gas")),
        ["regions/_core: \"A\" is listed twice"] = draft =>
            draft.Put("regions/_core", new Region[] { new("A"), new("A") }),
        ["lines/_core: \"L\" has the unknown region_to \"C\""] = draft =>
            draft.AddLines(5).Add("lines", new Line("L", "", "A", "C")),
        ["lines/_core: \"L\" runs from \"A\" to itself"] = draft =>
            draft.AddLines(5).Add("lines", new Line("L", "", "A", "A")),
        ["is between the same regions as another"] = draft =>
            draft.AddLines(5).Add("interfaces", new Link("A", "B"), new Link("B", "A")),
        ["which no interface does"] = draft =>
            draft
                .AddLines(5)
                .Put("regions/_core", new Region[] { new("A"), new("B"), new("C") })
                .Add("interfaces", new Link("A", "C")),
        ["only one of interfaces and lines"] = draft => draft.AddLines(5).File.Remove("interfaces"),
        ["generators/capacity is a link"] = draft => draft.Put("generators/capacity", new H5SoftLink("/regions/load")),
    };

    public static TheoryData<string> Messages => [.. Faults.Keys];

    [Theory]
    [InlineData("python.pras")]
    [InlineData("julia.pras")]
    [InlineData("odd.pras")]
    public void Files_of_other_writers_read_alike(string name)
    {
        var system = Read(Fixture(name));

        Assert.Empty(Problems.Errors.Concat(Problems.Warnings));
        Assert.Equal((new DateTime(2030, 7, 1), 4, 30), (system.Start, system.Steps, system.StepMinutes));
        var generators = system.In(PrasGroup.Generators).ToList();
        Assert.Equal(["Bern", "Zürich", "Bern"], generators.Select(generator => generator.Region));
        Assert.Equal([10e3, 11e3, 12e3, 13e3], generators[0][PrasDataset.Capacity].ToMemory(4).ToArray());
        Assert.True(generators[1][PrasDataset.Capacity].IsAlways(20e3));
        Assert.Equal(double.PositiveInfinity, generators[2][PrasDataset.Capacity][3]);
        Assert.All(generators, generator => Assert.True(generator[PrasDataset.Failure].IsAlways(0)));
    }

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_fault_is_named(string message)
    {
        var draft = new PrasDraft(1, 2, 3);
        Faults[message](draft);
        AssertRefused(draft.WriteTo(ScratchFile), message);
    }

    [Theory]
    [InlineData("linked.pras", "is a link")]
    [InlineData("crowded.pras", "is a link")]
    [InlineData("looped.pras", "is a link")]
    [InlineData("virtual.pras", "keeps its data in another file")]
    [InlineData("outside.pras", "keeps its data in another file")]
    public void No_link_is_followed(string name, string words) =>
        AssertRefused(Fixture(name), $"generators/capacity {words}");

    [Fact]
    public void What_an_early_version_cannot_hold_is_left_out_with_a_warning()
    {
        var draft = new PrasDraft(1).AddStore("storages", "Cell", 5, 5).AddDemandResponse(1, 1, 0, 1);
        draft.Put("storages/initialsoc", Enumerable.Repeat(0.5, 1).ToArray()).File["storage"] = new H5Group();
        Assert.Equal(0.5, Read(draft).In(PrasGroup.Storages).Single()[PrasDataset.InitialCharge][0]);
        Assert.Contains("\"storage\" is no part of PRAS's format", Assert.Single(Problems.Warnings).Message);

        var early = Read(draft.With("pras_dataversion", "v0.7.0"));
        Assert.Equal(0, early.In(PrasGroup.Storages).Single()[PrasDataset.InitialCharge][0]);
        Assert.Empty(early.In(PrasGroup.DemandResponses));
        Assert.Equal(3, Problems.Warnings.Count);
    }

    [Fact]
    public void A_store_of_size_0_may_have_any_efficiency_of_0()
    {
        var draft = new PrasDraft(1).AddStore("storages", "None", 0, 0).Set("storages/dischargeefficiency", [0.0]);
        Assert.NotNull(Read(draft));
    }

    [Fact]
    public void A_file_that_would_inflate_past_the_limit_is_refused_before_it_does()
    {
        const int Steps = 4_000_000;
        var draft = new PrasDraft(1).With("timestep_count", Steps);
        draft.Add("generators", [.. Enumerable.Range(0, 200).Select(number => new Asset($"{number}", "", "A"))]);
        draft.Put("regions/load", Unwritten(2));
        foreach (var dataset in PrasGroup.Generators.Datasets)
            draft.Put($"generators/{dataset.Name}", Unwritten(200));
        string path = draft.WriteTo(ScratchFile);

        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused(path, "generators/capacity, of shape [4000000, 200], takes the file past the limit");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);

        static H5Dataset<double[]> Unwritten(uint members) =>
            new([Steps, members], chunks: [Steps / 100, 1], new(Filters: [1]));
    }

    [Fact]
    public void What_is_written_is_read_back_across_many_chunks()
    {
        const int Steps = 3000;
        var region = new PrasMember(PrasGroup.Regions, new string('é', 70)) { [PrasDataset.Load] = 0.25 };
        var generators = Enumerable
            .Range(0, 100)
            .Select(number => new PrasMember(PrasGroup.Generators, $"{number}")
            {
                Region = region.Name,
                [PrasDataset.Capacity] = StepColumn.Of([
                    .. Enumerable.Range(0, Steps).Select(step => (double)(step / 2000 * number)),
                ]),
                [PrasDataset.Failure] = number / 1000.0,
                [PrasDataset.Repair] = 0.5,
            });
        var written = new PrasSystem(new DateTime(2030, 1, 1), Steps, 1440, [region, .. generators]);
        using (var file = File.Create(ScratchFile))
            PrasWriter.Write(written, inKw: true, file);

        var read = Read(ScratchFile);
        Assert.Equal(written with { Members = read.Members }, read);
        foreach (var (one, other) in written.Members.Zip(read.Members))
        {
            Assert.Equal((one.Name, one.Region), (other.Name, other.Region));
            foreach (var dataset in one.Group.Datasets)
                Assert.True(one[dataset].ToMemory(Steps).Span.SequenceEqual(other[dataset].ToMemory(Steps).Span));
        }
    }
}
