using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using GenBatch.Worker.Remote;

namespace GenBatch.Worker.Tests.Remote;

public sealed class AssignmentsTests
{
    private static readonly RollCall Call = new("site", Guid.NewGuid(), Versions.Own, LastJob: 2, Wanted: [2]);

    private readonly Assignments assignments = new();

    [Fact]
    public void A_roll_call_cancels_the_jobs_that_it_leaves_out_but_not_those_sent_after_it()
    {
        Assignment[] inHand = [Add(job: 1), Add(job: 2), Add(job: 3)];

        assignments.Hear(Call);

        Assert.Equal([true, false, false], inHand.Select(one => one.Unwanted.IsCancellationRequested));
    }

    [Fact]
    public void A_job_that_is_not_wanted_or_comes_twice_is_not_taken()
    {
        assignments.Hear(Call);

        Assert.Null(Add(job: 1));
        Assert.NotNull(Add(job: 2));
        Assert.Null(Add(job: 2));
    }

    [Fact]
    public void A_scheduler_that_restarts_ends_its_own_earlier_jobs_and_no_others()
    {
        var earlier = Add(job: 2);

        assignments.Hear(Call with { Deployment = "elsewhere", Run = Guid.NewGuid() });
        Assert.False(earlier.Unwanted.IsCancellationRequested);
        assignments.Hear(Call with { Run = Guid.NewGuid() });

        Assert.True(earlier.Unwanted.IsCancellationRequested);
        Assert.Null(Add(job: 3));
    }

    [Fact]
    public void A_scheduler_that_was_given_up_is_served_again_once_it_calls()
    {
        assignments.GiveUpOn(Call.Run);
        Assert.Null(Add(job: 2));

        assignments.Hear(Call);

        Assert.NotNull(Add(job: 2));
    }

    private Assignment Add(long job) => assignments.Add(new JobMessage(Call.Deployment, Call.Run, job, [], "", []));
}
