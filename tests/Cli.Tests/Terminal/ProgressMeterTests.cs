using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Wording;
using Microsoft.Extensions.Time.Testing;

namespace GenBatch.Cli.Tests.Terminal;

public sealed class ProgressMeterTests
{
    [Fact]
    public void The_time_left_comes_from_the_pace_since_the_first_job_and_not_from_reused_work()
    {
        var time = new FakeTimeProvider();
        var meter = new ProgressMeter(time);

        meter.Update(Progress(casesDone: 4, jobsDone: 0));
        time.Advance(TimeSpan.FromSeconds(3));
        meter.Update(Progress(casesDone: 5, jobsDone: 1));
        Assert.EndsWith("5/8 cases", meter.Describe(), StringComparison.Ordinal);

        time.Advance(TimeSpan.FromSeconds(10));
        meter.Update(Progress(casesDone: 6, jobsDone: 2));
        Assert.Equal($" 75%  6/8 cases  {NumberText.Duration(TimeSpan.FromSeconds(20))} left", meter.Describe());
    }

    private static CampaignProgress Progress(int casesDone, int jobsDone) =>
        new()
        {
            CasesDone = casesDone,
            CasesTotal = 8,
            JobsDone = jobsDone,
            Fraction = casesDone / 8.0,
        };
}
