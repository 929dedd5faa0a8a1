using GenBatch.Contracts.Jobs;
using GenBatch.Engine;

namespace GenBatch.Worker.Tests;

public sealed class JobRunnerTests
{
    private static readonly Question Exact = new(TestSystems.Rbts, new Convolution());

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void A_task_that_is_refused_or_throws_spoils_only_its_own_result()
    {
        var neverServiced = new Unit("G", 10)
        {
            For = 0.1,
            MaintenanceWeeks = 2,
            ForbiddenWeeks = [.. Enumerable.Range(1, 52)],
        };
        var impossible = TestSystems.Rbts with { Units = [neverServiced], Maintenance = Maintenance.Levelize };
        var refused = new JobTask(Exact with { System = impossible }, FirstPart: 0, Parts: 1);
        var broken = new JobTask(Question: null, FirstPart: 0, Parts: 1);
        var sound = new JobTask(Exact, FirstPart: 0, Computation.Of(Exact).PartCount);

        var results = new JobRunner().Run(new Job(1, [refused, broken, sound]), Stop).Tasks;

        Assert.True(results[0] is { Error: not null, IsRefusal: true });
        Assert.True(results[1] is { Error: not null, IsRefusal: false });
        Assert.Equal(Adequacy.Assess(Exact, Stop).Indices, results[2].Answer.Indices);
    }

    [Fact]
    public void Later_parts_of_a_question_come_back_unmerged()
    {
        var question = new Question(TestSystems.Rbts, new MonteCarlo { Years = 1_000_000 });

        var result = new JobRunner().Run(new Job(1, [new JobTask(question, FirstPart: 1, Parts: 1)]), Stop).Tasks[0];

        Assert.Equal(Computation.Of(question).RunPart(1, new Workspace(), Stop), Assert.Single(result.Parts));
    }

    [Fact]
    public async Task A_job_that_is_abandoned_or_may_not_start_is_cancelled()
    {
        var job = new Job(1, [new JobTask(Exact, FirstPart: 0, Parts: 1)]);
        using var threads = new ComputeThreads(1);

        Assert.Throws<OperationCanceledException>(() => new JobRunner().Run(job, new CancellationToken(true)));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => threads.RunAsync(job, () => false, Stop));
    }
}
