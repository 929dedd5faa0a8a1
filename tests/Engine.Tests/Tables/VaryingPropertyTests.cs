using static GenBatch.Engine.Tests.Tables.WeatherAreas;

namespace GenBatch.Engine.Tests.Tables;

public class VaryingPropertyTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Small_fleets_match_a_whole_table_for_every_step(bool hasRatings, bool hasLimits)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var area = new WeatherAreas(seed).Small(hasRatings, hasLimits);
            var result = Adequacy.Assess(new PowerSystem([area]) { WeatherWeights = [3, 1] }, new Convolution());
            var first = ExpectYear(area, 0, result.WeatherYears[0].Indices, 1e-9);
            var second = ExpectYear(area, 1, result.WeatherYears[1].Indices, 1e-9);
            Expect.Close(0.75 * first + 0.25 * second, result.Indices.EueMwh, 1e-9, 1e-9);
            Assert.Null(result.Warnings);
            Assert.Null(result.Indices.Lolf);
            Assert.Equal(area.InstalledMw(), result.Indices.InstalledMw);
        }
    }

    /// <returns>The year's true unserved energy.</returns>
    private static double ExpectYear(Area area, int year, Indices actual, double relative)
    {
        var (loleH, loleD, eueMwh) = StepByStep.Assess(area, year);
        Expect.Close(loleH, actual.LoleH, relative);
        Expect.Close(loleD, actual.LoleD, relative);
        Expect.Close(eueMwh, actual.EueMwh, relative);
        return eueMwh;
    }
}
