namespace GenBatch.Engine.Tests.Support;

/// <summary>What a random grid may have besides failing units, failing ties and batteries.</summary>
[Flags]
internal enum Extras
{
    None = 0,

    /// <summary>Ratings, odds and limits that vary, inflow and self-discharge.</summary>
    Weather = 1,
    FlexibleLoads = 2,
    Calls = 4,
    Dams = 8,
    All = Weather | FlexibleLoads | Calls | Dams,

    /// <summary>Interfaces, whole-step limits, and the other keys that PRAS's files need.</summary>
    Pras = 16,
}

/// <summary>
/// Tight random networks with sun by day and a peak each evening, in which nearly everything can fail.
/// </summary>
/// <param name="isRound">Sizes are multiples of five, so that equal claims and exactly full ties are common.</param>
internal sealed class ModernGrids(int seed, int steps, Extras extras, bool isRound = false, int stepMinutes = 60)
{
    private readonly Random random = new(seed);
    private int assets;

    /// <summary>More load for every area, in every step.</summary>
    public double AddedMw { get; init; }

    private bool HasWeather => extras.HasFlag(Extras.Weather);

    public PowerSystem Make(int mostAreas)
    {
        int count = random.Next(1, mostAreas + 1);
        var ties = Enumerable.Range(0, count == 1 ? 0 : random.Next(count - 1, 2 * count + 1));
        var system = new PowerSystem([.. Enumerable.Range(0, count).Select(AnyArea)])
        {
            Ties = [.. ties.Select(number => AnyTie(number, count))],
        };
        return extras.HasFlag(Extras.Pras) ? WithPrasKeys(system) : system;
    }

    private PowerSystem WithPrasKeys(PowerSystem system)
    {
        var pairs = system.Ties.DistinctBy(tie => string.Concat(new[] { tie.From, tie.To }.Order()));
        return system with
        {
            Areas = [.. system.Areas.Select(WithPrasKeys)],
            Interfaces = [.. pairs.Where(_ => Chance(0.6)).Select(AnyInterface)],
            WholeStepLimits = Chance(0.7),
        };
    }

    private Area WithPrasKeys(Area area) =>
        area with
        {
            Storage = [.. area.Storage.Select(WithPrasKeys)],
            FlexibleLoads = [.. area.FlexibleLoads.Select(WithPrasKeys)],
        };

    private Storage WithPrasKeys(Storage storage) =>
        storage with
        {
            InflowMw = storage.InflowMw ?? (Chance(0.3) ? Maybe(0, 30) ?? Mw(0, 15) : null),
            DischargeMw = Chance(0.4) ? Maybe(0, 20) ?? Mw(0, 20) : null,
            IntakeMw = Chance(0.4) ? Maybe(0, 20) ?? Mw(0, 20) : null,
            InflowTo = SharesInflow() ? InflowUse.AnyStore : InflowUse.OwnStore,
            InflowOnOutage = Chance(0.7) ? OutageInflow.Lost : OutageInflow.Stored,
            VaryingEfficiency = Chance(0.3) ? Maybe(0.5, 1) : null,
            VaryingDischargeEfficiency = Chance(0.2) ? Maybe(0.7, 1) : null,
            VaryingSelfDischargePerH = Chance(0.2) ? Maybe(0, 0.05) : null,
        };

    /// <summary>The plain simulator lets a store charge between its turns to give inflow, so it takes no mix.</summary>
    private bool SharesInflow() => isRound ? Chance(0.7) : seed % 4 != 0;

    private FlexibleLoad WithPrasKeys(FlexibleLoad load)
    {
        var waitsH = Enumerable.Range(0, steps).Select(_ => random.Next(0, 6) * stepMinutes / 60.0);
        return load with
        {
            InterestPerH = Chance(0.3) ? -1 : Maybe(-0.2, 0.3) ?? 0.1 * random.Next(2),
            BorrowEfficiency = Maybe(0.6, 1),
            PaybackEfficiency = Maybe(0.6, 1),
            InitialDebt = 0.5 * random.Next(3),
            ExcessDebt = Chance(0.5) ? ExcessDebtRule.Unserved : ExcessDebtRule.Owed,
            VaryingEnergyMwh = Maybe(0, 30),
            VaryingPaybackWithinH = Chance(0.3) ? Series.Of(waitsH, stepMinutes) : (Varying)null,
        };
    }

    private TieInterface AnyInterface(Tie over)
    {
        var limit = new TieInterface($"over {over.Name}", over.From, over.To, Mw(0, 25))
        {
            ReverseMw = Mw(0, 25),
            VaryingMw = Maybe(0, 25),
        };
        return Chance(0.5) ? limit : limit with { From = over.To, To = over.From };
    }

    private Area AnyArea(int number)
    {
        double sunMw = Mw(20, 120);
        double peakMw = Mw(45, 85);
        var loadMw = Enumerable.Range(0, steps).Select(step => 100 + AddedMw + NetLoadMw(step * stepMinutes / 60 % 24));
        return new Area
        {
            Name = $"A{number}",
            Load = new Load(Series.Of(loadMw, stepMinutes)),
            Units = [Firm("base", 130), .. Some(1, 3, AnyUnit), .. Some(0, Most(Extras.Dams, 1), AnyDam)],
            Storage = [.. Some(0, 3, AnyStore)],
            FlexibleLoads = [.. Some(0, Most(Extras.FlexibleLoads, 2), AnyFlexibleLoad)],
            InterruptibleLoads = [.. Some(0, number == 0 ? Most(Extras.Calls, 2) : 0, AnyCalledLoad)],
            EmergencyAssistance = [.. Some(0, Chance(0.3) ? 1 : 0, name => Failing(name, Mw(5, 10), 0.3, 4))],
        };

        double NetLoadMw(int hour) =>
            hour switch
            {
                >= 8 and < 16 => Mw(30, 45) - sunMw,
                >= 17 and < 21 => peakMw + Mw(0, 15),
                _ => Mw(20, 45),
            };
    }

    private Unit AnyUnit(string name)
    {
        var unit = Failing(name, Mw(10, 25), Between(0.02, 0.15), Between(2, 20)) with { Count = random.Next(1, 3) };
        return unit with
        {
            Rating = Maybe(0.6, 1.1),
            VaryingOutages = new() { Factor = Maybe(0.3, 4) },
        };
    }

    private Unit AnyDam(string name) =>
        Failing(name, Mw(5, 15)) with
        {
            EnergyMwhPerWeek = Mw(20, 80),
            Rating = Maybe(0.5, 1),
        };

    private Storage AnyStore(string name)
    {
        double powerMw = Mw(5, 25);
        double energyMwh = powerMw * (isRound ? random.Next(1, 7) : Between(0.3, 8));
        bool isLake = HasWeather && Chance(0.3);
        return new Storage(name, powerMw, energyMwh)
        {
            ChargeMw = isLake && Chance(0.6) ? 0 : Mw(5, 25),
            Efficiency = Chance(0.5) ? 1 : 0.8,
            DischargeEfficiency = Chance(0.7) ? 1 : 0.9,
            InitialCharge = Chance(0.7) ? 1 : 0.5 * random.Next(2),
            For = Chance(0.7) ? 0 : 0.1,
            MttrH = 5,
            InflowMw = isLake ? Maybe(0, 1.3 * powerMw) ?? Mw(0, 10) : null,
            SelfDischargePerH = HasWeather && Chance(0.15) ? 0.02 : 0,
            VaryingPowerMw = Chance(0.3) ? Maybe(0, powerMw) : null,
            VaryingEnergyMwh = Chance(0.2) ? Maybe(energyMwh / 2, energyMwh) : null,
        };
    }

    private FlexibleLoad AnyFlexibleLoad(string name) =>
        new(name, Mw(5, 10), Mw(5, 30))
        {
            PaybackMw = Mw(5, 15),
            PaybackWithinH = Chance(0.3) ? null : random.Next(0, 8) * stepMinutes / 60.0,
            For = Chance(0.7) ? 0 : 0.2,
            MttrH = 3,
            VaryingMw = Maybe(0, 10),
        };

    private InterruptibleLoad AnyCalledLoad(string name) =>
        new(name, Mw(5, 10), Chance(0.2) ? InterruptibleLoad.NoLimit : random.Next(3))
        {
            Called = CallRule.WhenShort,
            HoursPerCall = random.Next(1, 4) * stepMinutes / 60.0,
            VaryingMw = Maybe(0, 10),
        };

    private Tie AnyTie(int number, int areas)
    {
        int from = random.Next(areas);
        return new Tie($"T{number}", $"A{from}", $"A{(from + random.Next(1, areas)) % areas}", Mw(0, 30))
        {
            ReverseMw = Mw(0, 30),
            For = Chance(0.5) ? 0 : 0.1,
            MttrH = 4,
            VaryingMw = Maybe(0, 30),
        };
    }

    /// <summary>Now and then a series between two values, if the grid has weather.</summary>
    private Varying Maybe(double least, double most)
    {
        if (!HasWeather || Chance(0.6))
            return null;
        return Series.Of(
            Enumerable.Range(0, steps).Select(_ => Chance(0.1) ? least : Between(least, most)),
            stepMinutes
        );
    }

    private IEnumerable<T> Some<T>(int least, int most, Func<string, T> make) =>
        Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => make(NewName()));

    private string NewName()
    {
        string name = $"asset {assets}";
        assets++;
        return name;
    }

    private int Most(Extras extra, int count) => extras.HasFlag(extra) ? count : 0;

    private double Mw(double least, double most) =>
        isRound ? 5 * Math.Round(Between(least, most) / 5) : Between(least, most);

    private double Between(double least, double most) => least + (most - least) * random.NextDouble();

    private bool Chance(double probability) => random.NextDouble() < probability;
}
