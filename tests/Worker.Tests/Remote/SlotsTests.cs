using GenBatch.Worker.Remote;

namespace GenBatch.Worker.Tests.Remote;

public sealed class SlotsTests
{
    [Fact]
    public async Task A_job_that_must_run_alone_waits_for_the_others_and_keeps_later_ones_out()
    {
        using var slots = new Slots(2);
        var stop = TestContext.Current.CancellationToken;
        var first = await slots.TakeAsync(all: false, stop);
        var alone = slots.TakeAsync(all: true, stop);
        var later = slots.TakeAsync(all: false, stop);
        Assert.False(alone.IsCompleted || later.IsCompleted);

        first.Dispose();
        using (await alone)
            Assert.Equal((2, false), (slots.Taken, later.IsCompleted));

        using (await later)
            Assert.Equal(1, slots.Taken);
    }
}
