using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using Microsoft.Data.Sqlite;

namespace GenBatch.Scheduler.Tests.Dispatching;

public sealed class JobDispatcherTests : IDisposable
{
    private readonly DispatchBench bench = new(window: 2);

    public void Dispose() => bench.Dispose();

    [Fact]
    public void An_urgent_campaign_waits_only_for_the_jobs_that_are_out_already()
    {
        Queue(campaign: 1, jobs: 10);
        bench.Dispatcher.Admit(2, priority: 1, isOpen: true);
        Queue(campaign: 2, jobs: 3);

        Assert.Equal([1, 1, 2, 2, 2, 1], Enumerable.Range(0, 6).Select(_ => bench.Answer()));
    }

    [Fact]
    public void Equal_priorities_get_equal_work_whatever_the_size_of_their_jobs_and_whoever_came_first()
    {
        Queue(campaign: 1, jobs: 40);
        for (int i = 0; i < 10; i++)
            bench.Answer();
        Queue(campaign: 2, jobs: 60, seconds: 0.25);

        int ofFirst = Enumerable.Range(0, 52).Select(_ => bench.Answer()).Skip(2).Count(campaign => campaign == 1);

        Assert.InRange(ofFirst, 9, 11);
    }

    [Fact]
    public async Task Closing_a_campaign_recalls_the_job_that_waits_and_counts_the_one_that_runs()
    {
        var running = bench.Run(bench.Plan());
        var waiting = bench.Run(bench.Plan());
        long recalled = bench.Out[1].Id;
        Assert.True(bench.Dispatcher.Starting(bench.Out[0].Id));

        bench.Dispatcher.Admit(1, priority: 0, isOpen: false);

        Assert.False(bench.Dispatcher.Starting(recalled));
        bench.Answer();
        Assert.NotNull((await running)[0].Outcome);
        Assert.Empty(bench.Out);
        bench.Dispatcher.Admit(1, priority: 0, isOpen: true);
        bench.Answer();
        Assert.NotNull((await waiting)[0].Outcome);
    }

    [Fact]
    public async Task A_task_that_keeps_throwing_is_tried_three_times_by_itself_and_fails_alone()
    {
        var done = bench.Run(bench.Plan(tasks: 3));
        var thrown = new TaskResult(Error: "Overflow");

        bench.Answer(result => result with { Tasks = [result.Tasks[0], thrown, result.Tasks[2]] });
        Assert.Equal(2, bench.Count("outcomes"));
        for (int attempt = 2; attempt <= 3; attempt++)
        {
            Assert.Single(Assert.Single(bench.Out).Tasks);
            bench.Answer(result => result with { Tasks = [thrown] });
        }

        Assert.Equal(
            [(true, null), (false, "Overflow"), (true, null)],
            (await done).Select(task => (task.Outcome is not null, task.Error))
        );
        Assert.Equal(0, bench.Count("jobs"));
    }

    [Fact]
    public async Task A_refusal_is_not_tried_again()
    {
        var done = bench.Run(bench.Plan());

        bench.Answer(result => result with { Tasks = [new TaskResult(Error: "Too many states", IsRefusal: true)] });

        Assert.Equal("Too many states", (await done)[0].Error);
    }

    [Theory]
    [InlineData("too few")]
    [InlineData("empty")]
    [InlineData("parts")]
    [InlineData("not a number")]
    public async Task A_result_that_does_not_fit_its_job_is_not_stored_and_the_job_runs_again(string flaw)
    {
        var done = bench.Run(bench.Plan());

        bench.Answer(result => result with { Tasks = Spoil(result.Tasks[0].Answer, flaw) });

        Assert.Equal(0, bench.Count("outcomes") + bench.Count("parts"));
        bench.Answer();
        Assert.NotNull((await done)[0].Outcome);
    }

    [Fact]
    public async Task Deaths_are_counted_across_a_restart_and_other_losses_not_at_all()
    {
        var job = bench.Plan();
        _ = bench.Run(job);
        foreach (bool didWorkerDie in new[] { true, false, false, false, true })
        {
            Assert.False(Assert.Single(bench.Out).RunsAlone);
            bench.Dispatcher.Lost(bench.Out[0].Id, didWorkerDie);
        }

        bench.Dispatcher = new JobDispatcher(bench.Database, bench);
        var done = bench.Run(job);

        Assert.True(Assert.Single(bench.Out).RunsAlone);
        bench.Dispatcher.Lost(bench.Out[0].Id, didWorkerDie: true);
        Assert.Contains("set aside", (await done)[0].Error);
    }

    [Fact]
    public async Task While_the_database_is_locked_results_and_deaths_are_taken_and_only_so_many_wait()
    {
        var done = Task.WhenAll(Enumerable.Range(0, 10).Select(_ => bench.Run(bench.Plan())));
        using var other = new SqliteConnection($"Data Source={bench.Database.Path};Pooling=False");
        other.Open();
        using var writeLock = other.BeginTransaction();

        bench.Dispatcher.Lost(bench.Out[0].Id, didWorkerDie: true);
        int taken = 1;
        while (bench.Out.Count > 0)
        {
            bench.Dispatcher.Starting(bench.Out[0].Id);
            bench.Answer();
            taken++;
        }

        Assert.Equal(2 * bench.Window, taken);
        Assert.Equal(0, bench.Dispatcher.RunningOf(1));
        Assert.Equal(0, bench.Count("outcomes"));
        writeLock.Rollback();

        // The three results that waited are not computed again.
        for (int left = 7; left > 0; left--)
        {
            await Eventually.TrueAsync(() => bench.Out.Count > 0);
            bench.Answer();
        }
        Assert.All(await done, tasks => Assert.NotNull(tasks[0].Outcome));
        Assert.Equal(10, bench.Count("outcomes"));
    }

    private static TaskResult[] Spoil(Assessment answer, string flaw) =>
        flaw switch
        {
            "too few" => [],
            "empty" => [new TaskResult()],
            "parts" => [new TaskResult(Parts: [new byte[1]])],
            _ => [new TaskResult(new Assessment(answer.Indices with { LoleH = double.NaN }))],
        };

    private void Queue(long campaign, int jobs, double seconds = 1)
    {
        for (int i = 0; i < jobs; i++)
            _ = bench.Run(bench.Plan(campaign, seconds));
    }
}
