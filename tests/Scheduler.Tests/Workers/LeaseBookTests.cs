using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using GenBatch.Scheduler.Workers;

namespace GenBatch.Scheduler.Tests.Workers;

public sealed class LeaseBookTests
{
    private const int MostCalls = 3;
    private static readonly WorkerReport Report = new(
        Guid.Empty,
        Guid.NewGuid(),
        1,
        "w",
        Versions.Own,
        Threads: 1,
        Busy: 1,
        Held: []
    );
    private readonly LeaseBook book = new();

    public LeaseBookTests()
    {
        for (int job = 1; job <= 3; job++)
            book.Open(job).IsSent = true;
    }

    [Fact]
    public void A_job_is_never_given_up_while_it_runs_or_waits_behind_busy_workers()
    {
        book.Hear(Report with { Held = [1] });

        Assert.Empty(LostAfter(calls: 1000, hasIdleThread: false));
    }

    [Fact]
    public void Jobs_that_an_idle_worker_does_not_get_are_given_up_after_a_whole_lease()
    {
        Assert.Empty(LostAfter(MostCalls, hasIdleThread: true));
        Assert.Equal([1, 2, 3], LostAfter(calls: 1, hasIdleThread: true));
        Assert.Empty(book.Wanted);
    }

    [Fact]
    public void A_job_that_a_later_one_has_overtaken_is_given_up()
    {
        book.Hear(Report with { Held = [2] });

        Assert.Equal([1], LostAfter(calls: 1000, hasIdleThread: false));
    }

    [Fact]
    public void A_job_whose_result_never_comes_is_given_up()
    {
        book.Hear(Report with { Held = [1] });
        book.Hear(Report with { Held = [] });

        Assert.Equal([1], LostAfter(calls: 1000, hasIdleThread: false));
    }

    [Fact]
    public void A_worker_that_falls_silent_in_an_outage_is_excused_and_a_stale_report_is_ignored()
    {
        var roster = new Roster();
        var survivor = Report;
        var missing = Report with { Worker = Guid.NewGuid(), Name = "missing" };
        roster.Hear(survivor, out _);
        roster.Hear(missing, out _);
        roster.ExcuseAll();

        Assert.True(roster.Hear(survivor with { Number = 3 }, out _));
        Assert.False(roster.Hear(survivor with { Number = 2, IsLeaving = true }, out _));
        Assert.Equal(1, roster.UsableThreads);
        Assert.Equal(
            [("w", false), ("missing", true)],
            roster.CountCall(mostMissed: 0).Select(gone => (gone.LastReport.Name, gone.IsExcused))
        );
    }

    private List<long> LostAfter(int calls, bool hasIdleThread) =>
        [.. Enumerable.Range(0, calls).SelectMany(_ => book.CountCall(MostCalls, hasIdleThread))];
}
