using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Tests.Model;

public class EdgeInputTests
{
    private static readonly Unit[] NeverUp =
    [
        new("two states", 100) { For = 1 },
        new("with a repair time", 100) { For = 1, MttrH = 10 },
        new("three states", 100)
        {
            For = 1,
            DeratedMw = 50,
            Dfor = 0,
        },
        new("general", 100) { StatesMw = [100, 0], Probabilities = [0, 1] },
        new("rounded", 100) { StatesMw = [100, 3, 2, 1, 0], Probabilities = [0, 0.7, 0.1, 0.1, 0.1] },
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(2)]
    public void Scaling_outages_never_revives_a_unit_that_is_always_out(double scale)
    {
        foreach (var unit in NeverUp)
        {
            var area = AreaOf(LoadOf(50), Failing("G", 100), unit) with { OutageScale = scale };

            Assert.Equal(StateModel.Of(unit).Probabilities, StateModel.Of(unit, scale).Probabilities);
            foreach (var method in new Method[] { new Convolution(), new Binomial(), new Enumeration() })
                Assert.Equal(0.1 * scale, Adequacy.Assess(area, method).Indices.LoleH, 1e-12);
        }
    }

    [Fact]
    public void Unserved_energy_is_no_share_of_a_load_that_is_not_there()
    {
        var idle = AreaOf(LoadOf(0, 0), Failing("G", 100));
        var exporting = Adequacy.Assess(idle with { FirmExport = new Exchange(90) }).Indices;
        var unharmed = Adequacy.Assess(idle).Indices;

        Assert.Equal(18, exporting.EueMwh, 1e-9);
        Assert.Equal((double.NaN, double.NaN), (exporting.NeuePpm, exporting.Eir));
        Assert.Null(Metric.NeuePpm.Of(exporting));
        Assert.False(new TargetLimit(Metric.NeuePpm, 1e15).IsMetBy(exporting));
        Assert.Equal((0, 1), (unharmed.NeuePpm, unharmed.Eir));
    }

    [Fact]
    public void The_mean_peak_rescales_the_mean_of_the_weather_years_peaks()
    {
        double[][] yearsMw =
        [
            [9, 1],
            [2, 11],
        ];
        var series = new Series(yearsMw.Select((mw, year) => new WeatherYear($"{year}", mw)));
        var summary = SystemSummary.Of(AreaOf(new Load(series) { MeanPeakMw = 1000 }, Firm("G", 1)));

        Assert.Equal(1000, summary.MeanPeakMw, 1e-9);
        Assert.Equal(1100, summary.PeakMw, 1e-9);
    }
}
