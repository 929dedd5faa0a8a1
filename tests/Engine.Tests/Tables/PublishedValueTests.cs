namespace GenBatch.Engine.Tests.Tables;

public class PublishedValueTests
{
    private static readonly Area Rts79 = TestSystems.Rts79;

    public static TheoryData<string> ExactMethods => ["convolution", "binomial", "enumeration"];

    [Theory]
    [MemberData(nameof(ExactMethods))]
    public void The_IEEE_RTS_has_its_accepted_indices(string method) =>
        Expect.Indices(
            Adequacy.Assess(Rts79, MethodCalled(method)).Indices,
            9.39417548945,
            1.36886290552,
            1176.29846004,
            2.01967469594
        );

    [Theory]
    [MemberData(nameof(ExactMethods))]
    public void The_RBTS_has_its_accepted_indices(string method) =>
        Expect.Indices(
            Of(TestSystems.Rbts, MethodCalled(method)),
            1.09156047274,
            0.14694612127,
            9.86135070389,
            0.228296594211
        );

    [Theory]
    [InlineData(2394, 0, 0.04756)]
    [InlineData(3135, 0, 6.68051)]
    [InlineData(2850, 2, 1.45110)]
    [InlineData(2850, 5, 1.91129)]
    public void Other_peaks_and_uncertain_forecasts_give_the_days_of_Allan_and_Billinton(
        double peakMw,
        double uncertaintyPct,
        double days
    )
    {
        var load = Rts79.Load with { PeakMw = peakMw, UncertaintyPct = uncertaintyPct };
        Assert.Equal(days, Of(Rts79 with { Load = load }).LoleD, precision: 5);
    }

    [Fact]
    public void Derated_large_units_give_the_days_of_Allan_and_Billinton()
    {
        Unit[] large =
        [
            new("U350", 350)
            {
                For = 0.054687,
                MttrH = 70,
                DeratedMw = 175,
                Dfor = 0.046875,
                DeratedMttrH = 60,
            },
            new("U400", 400)
            {
                For = 0.076923,
                MttrH = 100,
                DeratedMw = 200,
                Dfor = 0.076923,
                Count = 2,
            },
        ];
        Expect.Indices(
            Of(Rts79 with { Units = [.. Rts79.Units.SkipLast(2), .. large] }),
            5.66594318327,
            0.882573080456,
            650.746589196,
            1.34492629972
        );
    }

    [Fact]
    public void A_loss_probability_of_1e_minus_15_keeps_its_digits() =>
        Expect.Indices(
            Of(Rts79.WithPeak(1000)),
            9.59344906405e-12,
            1.92870863576e-12,
            2.89385797101e-10,
            4.52189912169e-12
        );

    [Theory]
    [InlineData("convolution")]
    [InlineData("binomial")]
    [InlineData("enumeration")]
    [InlineData("genetic")]
    public void Three_units_give_the_table_of_Al_Abdulwahab(string method)
    {
        var area = new Area
        {
            Units = [new("1", 10) { For = 0.02 }, new("2", 30) { For = 0.04 }, new("3", 20) { For = 0.1 }],
            Load = LoadOf(50),
        };
        var rows = AdequacyTables.Outage(area, MethodCalled(method));
        Assert.Equal([0, 10, 20, 30, 40, 50, 60], rows.Select(row => row.OutageMw));
        Assert.Equal(
            [0.84672, 0.01728, 0.09408, 0.0372, 0.00072, 0.00392, 0.00008],
            rows.Select(row => Math.Round(row.Probability, 12))
        );
        Assert.All(rows, row => Assert.Null(row.CumulativeFrequencyPerH));
    }

    [Fact]
    public void The_binomial_example_sums_to_1_once_corrected()
    {
        var area = new Area
        {
            Units = [new("small", 3) { For = 0.02, Count = 2 }, new("large", 5) { For = 0.02 }],
            Load = LoadOf(8),
        };
        Assert.Equal(
            [(0, 0.941192), (3, 0.038416), (5, 0.019208), (6, 0.000392), (8, 0.000784), (11, 0.000008)],
            AdequacyTables.Outage(area, new Binomial()).Select(row => (row.OutageMw, Math.Round(row.Probability, 12)))
        );
    }

    [Theory]
    [InlineData(300, 10, 0.999788)]
    [InlineData(1000, 100, 0.99999783)]
    public void The_genetic_search_beats_the_papers_coverage_with_every_seed_tried(
        int population,
        int generations,
        double published
    )
    {
        var search = new GeneticSearch { Population = population, Generations = generations };
        for (int seed = 1; seed <= 20; seed++)
        {
            var found = Adequacy.Assess(TestSystems.Rbts, search with { Seed = seed });
            Assert.True(found.Coverage > published, $"Seed {seed} covers {found.Coverage}");
        }
    }

    private static TableMethod MethodCalled(string name) =>
        (TableMethod)Method.Kinds.Single(kind => kind.Name == name).Create(_ => null);

    private static Indices Of(Area area, Method? method = null) => Adequacy.Assess(area, method).Indices;
}
