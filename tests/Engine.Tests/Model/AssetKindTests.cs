using System.Text.Json;

namespace GenBatch.Engine.Tests.Model;

public class AssetKindTests
{
    /// <summary>The properties of an area or a system that hold no kind of asset of their own.</summary>
    private static readonly string[] PlainSettings =
    [
        nameof(Area.Name),
        nameof(Area.Additions),
        nameof(Area.OutageScale),
        nameof(Area.Load),
        nameof(Area.ConstantLoadMw),
        nameof(Area.LoadFactor),
        nameof(Area.IsCalibrated),
        nameof(Area.Maintenance),
        nameof(Area.ScheduledOutages),
        nameof(Area.Weather),
        nameof(PowerSystem.WeatherWeights),
        nameof(PowerSystem.WholeStepLimits),
    ];

    private static readonly Area Plain = new() { Units = [Failing("coal", 100)], Load = LoadOf(40, 90, 120, 60) };

    private static readonly PowerSystem TwoAreas = new([Plain.Named("north"), Plain.Named("south")]);

    /// <summary>For each kind, a system that has this many megawatts of it.</summary>
    private static readonly Dictionary<AssetKind, Func<double, PowerSystem>> Samples = new()
    {
        [AssetKind.Areas] = mw => new([Plain.Named("north"), Plain.WithUnit(Firm("gas", mw)).Named("south")]),
        [AssetKind.Ties] = mw => TwoAreas with { Ties = [new("line", "north", "south", mw)] },
        [AssetKind.Interfaces] = mw =>
            TwoAreas with
            {
                Ties = [new("line", "north", "south", 50)],
                Interfaces = [new("all", "north", "south", mw)],
            },
        [AssetKind.Units] = mw => Plain.WithUnit(Failing("gas", mw)),
        [AssetKind.Storage] = mw => Plain with { Storage = [new("battery", mw, 50)] },
        [AssetKind.EmergencyAssistance] = mw => Plain with { EmergencyAssistance = [Failing("neighbour", mw)] },
        [AssetKind.Profiles] = mw => Plain with { Profiles = [new("wind", Series.Of([1, 1, 1, 1])) { Scale = mw }] },
        [AssetKind.InterruptibleLoads] = mw => Plain with { InterruptibleLoads = [new("smelter", mw, Calls: 1)] },
        [AssetKind.FirmImport] = mw => Plain with { FirmImport = new(mw) },
        [AssetKind.FirmExport] = mw => Plain with { FirmExport = new(mw) },
        [AssetKind.FlexibleLoads] = mw => Plain with { FlexibleLoads = [new("heating", mw, EnergyMwh: 50)] },
        [AssetKind.LoadsCalledWhenShort] = mw =>
            Plain with
            {
                InterruptibleLoads = [new("smelter", mw, Calls: 1) { Called = CallRule.WhenShort }],
            },
    };

    public static TheoryData<string> Keys => [.. AssetKind.All.Select(kind => kind.Key)];

    [Fact]
    public void Every_property_of_a_system_is_a_declared_kind_or_a_plain_setting()
    {
        var properties = typeof(Area).GetProperties().Concat(typeof(PowerSystem).GetProperties());
        var assetNames = properties.Select(property => property.Name).Except(PlainSettings);
        var assetKeys = assetNames.Select(JsonNamingPolicy.SnakeCaseLower.ConvertName);

        // Loads called when short stand among the interruptible loads.
        var kinds = AssetKind.All.Except([AssetKind.LoadsCalledWhenShort]);
        Assert.Equal(kinds.Select(kind => kind.Key).Order(), assetKeys.Order());
    }

    [Theory]
    [MemberData(nameof(Keys))]
    public void Each_method_refuses_a_kind_by_name_or_answers_differently_for_it(string key)
    {
        var asset = KindOf(key);
        var less = Samples[asset](5);
        var more = Samples[asset](15);
        Assert.True(asset.IsIn(more));
        Assert.Contains(Method.Kinds, kind => kind.Models(more));
        foreach (var kind in Method.Kinds)
        {
            var method = kind.Create(_ => null);
            if (kind.Assets.Contains(asset))
            {
                // One workspace serves both, so that a cache which overlooks the asset is caught too.
                var workspace = new Workspace();
                Assert.Empty(method.Check(more));
                Assert.NotEqual(EueMwh(less, method, workspace), EueMwh(more, method, workspace));
            }
            else
            {
                // Interfaces lie between areas, which are refused first.
                string named = asset == AssetKind.Interfaces ? AssetKind.Areas.Key : key;
                var refusal = Assert.Single(method.Check(more));
                Assert.Contains(named, refusal.Message, StringComparison.OrdinalIgnoreCase);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Keys))]
    public void Each_kind_is_validated(string key)
    {
        var sample = Samples[KindOf(key)];
        Assert.Empty(Validation.CheckAll(sample(5)));
        Assert.NotEmpty(Validation.CheckAll(sample(-5)));
    }

    [Fact]
    public void The_default_is_simulation_only_for_what_convolution_does_not_model()
    {
        var simulated = AssetKind.All.Where(kind => Method.DefaultFor([kind]).Name == "monte-carlo");
        Assert.Equal(
            [
                AssetKind.Areas,
                AssetKind.Ties,
                AssetKind.Storage,
                AssetKind.FlexibleLoads,
                AssetKind.LoadsCalledWhenShort,
                AssetKind.Interfaces,
            ],
            simulated
        );
        Assert.All(AssetKind.All, kind => Assert.Same(Method.DefaultFor([kind]), Method.DefaultFor(Samples[kind](5))));
    }

    private static AssetKind KindOf(string key) => AssetKind.All.Single(kind => kind.Key == key);

    private static double EueMwh(PowerSystem system, Method method, Workspace workspace) =>
        Computation.Of(new Question(system, method)).Run(workspace, CancellationToken.None).Indices.EueMwh;
}
