namespace GenBatch.Engine.Tests.Planning;

public class CreditSearchTests
{
    /// <summary>A simulated count can sit at its limit over many hundredths of a megawatt.</summary>
    [Fact]
    public void A_metric_that_rises_in_stairs_is_solved_exactly_in_few_trials()
    {
        const long StairHundredths = 37;
        var trialCounts = new List<int>();
        for (long stair = 100; stair < 400; stair++)
        {
            var search = new CreditSearch(RiskOn(0), limit: RiskOn(stair), sizeMw: 20_000);
            int trials = 0;
            for (; search.NextLoadMw is { } mw; trials++)
                search.Record(RiskOn((long)Math.Round(100 * mw) / StairHundredths));

            Assert.Equal(((stair + 1) * StairHundredths - 1) / 100.0, search.LoadMw);
            trialCounts.Add(trials);
        }

        Assert.InRange(trialCounts.Max(), 1, 20);

        static double RiskOn(long stair) => Math.Exp(0.003 * stair);
    }
}
