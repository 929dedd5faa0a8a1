using System.Threading.Channels;
using Microsoft.Data.Sqlite;

namespace GenBatch.Store.Tests;

public sealed class RetryingWriterTests : IDisposable
{
    private readonly Archive archive = new();
    private readonly Database other;
    private readonly Channel<WriteFault> faults = Channel.CreateUnbounded<WriteFault>();

    public RetryingWriterTests()
    {
        other = Database.Open(archive.Database.Path, create: false);
        Writes.FaultChanged += fault => faults.Writer.TryWrite(fault);
    }

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    private RetryingWriter Writes => archive.Database.Writes;

    public void Dispose()
    {
        other.Dispose();
        archive.Dispose();
    }

    [Fact]
    public async Task Writes_wait_out_a_lock_while_reading_goes_on_and_it_is_reported_once()
    {
        other.Execute("BEGIN IMMEDIATE");

        Task[] writes = [.. Enumerable.Range(0, 100).Select(number => Writes.RunAsync(() => Insert(number), Stop))];

        Assert.Equal(new WriteFault(Refusal: null), await faults.Reader.ReadAsync(Stop));
        Assert.Equal(0, archive.Count("blobs"));
        Assert.False(Writes.TryRun(() => Insert(-1)));
        other.Execute("COMMIT");
        await Task.WhenAll(writes);
        Assert.Equal(100, archive.Count("blobs"));
        Assert.Null(await faults.Reader.ReadAsync(Stop));
        Assert.Equal(0, faults.Reader.Count);
    }

    [Fact]
    public async Task Cancelling_gives_up_a_write_only_if_it_cannot_be_made()
    {
        var cancelled = new CancellationToken(canceled: true);
        await Writes.RunAsync(() => Insert(1), cancelled);
        other.Execute("BEGIN IMMEDIATE");

        var first = Writes.RunAsync(() => Insert(2), cancelled);
        var second = Writes.RunAsync(() => Insert(3), cancelled);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second);
        Assert.Equal(1, archive.Count("blobs"));
    }

    [Fact]
    public async Task A_full_disk_throws_unless_refusals_are_waited_out()
    {
        archive.Database.Execute("PRAGMA max_page_count = 1");
        await Assert.ThrowsAsync<SqliteException>(() => Writes.RunAsync(() => Insert(1, bytes: 100_000), Stop));

        Writes.WaitsOutRefusals = true;
        var write = Writes.RunAsync(() => Insert(1, bytes: 100_000), Stop);

        Assert.Contains("disk is full", Writes.Fault.Refusal);
        archive.Database.Query("PRAGMA max_page_count = 100000", row => row.Whole(0));
        await write;
        Assert.Null(Writes.Fault);
    }

    [Fact]
    public async Task A_write_that_is_itself_wrong_throws_and_holds_up_no_other()
    {
        Writes.WaitsOutRefusals = true;
        Insert(1);

        await Assert.ThrowsAsync<SqliteException>(() => Writes.RunAsync(() => Insert(1), Stop));
        await Writes.RunAsync(() => Insert(2), Stop);

        Assert.Equal(0, faults.Reader.Count);
    }

    [Fact]
    public void A_direct_write_gives_up_on_a_lock_after_its_timeout()
    {
        archive.Database.LockTimeout = TimeSpan.Zero;
        other.Execute("BEGIN IMMEDIATE");

        Assert.Contains("locked", Assert.Throws<SqliteException>(() => Insert(1)).Message);
    }

    private void Insert(int number, int bytes = 1) =>
        archive.Database.Change("INSERT INTO blobs VALUES (?, ?)", $"{number}", new byte[bytes]);
}
