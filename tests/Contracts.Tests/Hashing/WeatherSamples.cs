using GenBatch.Engine;

namespace GenBatch.Contracts.Tests.Hashing;

/// <summary>
/// The systems of those <see cref="SampleQuestions"/> in which something varies. Their hashes are pinned.
/// </summary>
internal static class WeatherSamples
{
    public static PowerSystem Fleet()
    {
        var gas = new Unit("gas", 100)
        {
            Type = "Gas CC",
            Rating = Varying.Curve("temperature", (15, 1), (40, 0.9)),
            VaryingEnergyMwhPerWeek = new Varying { ByMonth = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], Scale = 100 },
            VaryingOutages = new VaryingOutages
            {
                For = Series.Of([0.1, 0.2]),
                MttfH = 900,
                MttrH = 40,
                Factor = new Varying { ByHour = [.. Enumerable.Repeat(2.0, 24)] },
            },
        };
        var area = new Area
        {
            Units = [gas],
            Load = new Load(Series.Of([60, 80.5])) { Start = new DateTime(2030, 7, 1, 6, 0, 0) },
            Weather = [new WeatherSeries("wind speed", Series.Of([3, 12]))],
        };
        return new PowerSystem([area])
        {
            Weather = [new WeatherSeries("temperature", Series.Of([-5, 30]))],
            WeatherWeights = [2],
        };
    }

    public static PowerSystem Pras()
    {
        var lake = new Storage("lake", 20, 500)
        {
            VaryingEfficiency = 0.9,
            VaryingDischargeEfficiency = 0.8,
            VaryingSelfDischargePerH = 0.01,
            DischargeMw = 15,
            IntakeMw = 12,
            InflowTo = InflowUse.AnyStore,
            InflowOnOutage = OutageInflow.Lost,
        };
        var heating = new FlexibleLoad("heating", 5, 15)
        {
            VaryingPaybackWithinH = 4,
            InterestPerH = 0.1,
            BorrowEfficiency = 0.9,
            PaybackEfficiency = 0.8,
            InitialDebt = 0.5,
            ExcessDebt = ExcessDebtRule.Unserved,
        };
        var north = new Area
        {
            Name = "north",
            Load = new Load(Series.Of([60, 80.5])),
            Storage = [lake],
            FlexibleLoads = [heating],
        };
        return new PowerSystem([north, new Area { Name = "south" }])
        {
            Interfaces =
            [
                new("all", "north", "south", 20)
                {
                    ReverseMw = 10,
                    VaryingMw = 20,
                    VaryingReverseMw = 10,
                },
            ],
            WholeStepLimits = true,
        };
    }

    public static PowerSystem Flexibility()
    {
        var lake = new Storage("lake", 20, 500)
        {
            MttfH = 800,
            VaryingOutages = new VaryingOutages { MttrH = 30 },
            OutWeeks = [1],
            InflowMw = 4,
            DischargeEfficiency = 0.9,
            SelfDischargePerH = 0.01,
            VaryingPowerMw = 20,
            VaryingChargeMw = 10,
            VaryingEnergyMwh = 500,
        };
        var heating = new FlexibleLoad("heating", 5, 15)
        {
            PaybackMw = 3,
            PaybackWithinH = 6,
            For = 0.1,
            MttfH = 90,
            MttrH = 10,
            VaryingMw = 5,
            VaryingPaybackMw = 3,
            VaryingEnergyMwh = 15,
            VaryingOutages = new VaryingOutages { Factor = 2 },
        };
        var line = new Tie("line", "north", "south", 20)
        {
            MttfH = 700,
            VaryingOutages = new VaryingOutages { MttrH = 20 },
            OutWeeks = [1],
            VaryingMw = Series.Of([20, 10]),
            VaryingReverseMw = 15,
        };
        var smelter = new InterruptibleLoad("smelter", 10, InterruptibleLoad.NoLimit)
        {
            Called = CallRule.WhenShort,
            VaryingMw = 10,
        };
        var north = new Area
        {
            Name = "north",
            Load = new Load(Series.Of([60, 80.5])),
            Storage = [lake],
            FlexibleLoads = [heating],
            InterruptibleLoads = [smelter],
        };
        return new PowerSystem([north, new Area { Name = "south" }]) { Ties = [line] };
    }
}
