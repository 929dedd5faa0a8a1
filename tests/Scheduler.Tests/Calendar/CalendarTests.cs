using System.Globalization;
using System.Text.Json;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Jobs;
using GenBatch.Scheduler.Calendar;
using GenBatch.Scheduler.Campaigns;
using GenBatch.Scheduler.Hosting;
using GenBatch.Scheduler.Workers;
using GenBatch.Store;
using GenBatch.Worker;
using Microsoft.AspNetCore.Builder;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;

namespace GenBatch.Scheduler.Tests.Calendar;

/// <summary>The whole service, with Quartz and a real database, under a clock that runs but can be set.</summary>
public sealed class CalendarTests : IAsyncDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("genbatch-").FullName;
    private readonly SetClock clock = new();
    private readonly Database database;
    private WebApplication app;

    public CalendarTests() => database = Database.Open(Path.Combine(folder, "test.db"), create: true);

    private StatusReporter Status => app.Services.GetRequiredService<StatusReporter>();

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        database.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    [Fact]
    public async Task Schedules_survive_a_restart_and_the_starts_that_were_missed_come_once()
    {
        await StartAsync("2031-03-27T12:00Z");
        long nightly = await SubmitAsync(submission => submission with { Cron = "0 22 * * *" });
        long once = await SubmitAsync(submission => submission with { At = "23:00" });
        await StopAsync();

        await StartAsync("2031-03-31T12:00Z");

        await Eventually.TrueAsync(() => Completed() == 2);
        Assert.Equal("completed", Status.StateOf(once).Status);
        Assert.Equal(SetClock.Time("2031-03-31T22:00+02:00"), Status.StateOf(nightly).StartsAt);
        Assert.Null(app.Services.GetRequiredService<CampaignCalendar>().QueueIfDue(nightly, clock.GetUtcNow()));

        await StopAsync();
        await StartAsync("2031-03-31T19:59:59Z");
        await Eventually.TrueAsync(() => Completed() == 3);
        Assert.Equal(4, Status.List(10).Count);
    }

    [Fact]
    public async Task A_start_that_falls_due_while_the_database_is_locked_is_made_afterwards_and_so_is_the_next()
    {
        await StartAsync("2031-01-10T12:00Z");
        long often = await SubmitAsync(submission => submission with { Cron = "* * * * * ?" });
        int before;

        using (var other = new SqliteConnection($"Data Source={database.Path};Pooling=False"))
        {
            other.Open();
            using var writeLock = other.BeginTransaction();
            await Eventually.TrueAsync(() => database.Writes.Fault is not null);
            await Eventually.TrueAsync(() => Status.StateOf(often).StartsAt < clock.GetUtcNow());
            before = Status.List(100).Count;
        }

        await Eventually.TrueAsync(() => Status.List(100).Count >= before + 2);
    }

    [Fact]
    public async Task A_campaign_waits_for_its_window_stops_when_it_closes_and_carries_on_the_next_night()
    {
        await StartAsync("2031-01-10T12:00Z");
        long campaign = await SubmitAsync(
            submission => submission with { Window = "20:00-06:00" },
            """{"system": "rts79", "method": {"name": "monte-carlo", "years": 1000000000}}"""
        );
        Assert.Equal(
            ("queued", "It is outside its window, 20:00-06:00 (Europe/Zurich)."),
            (State().Status, State().Reason)
        );

        clock.Set("2031-01-10T19:00Z");
        await Eventually.TrueAsync(() => State().JobsRunning > 0);
        clock.Set("2031-01-11T05:00Z");
        await Eventually.TrueAsync(() => State() is { JobsRunning: 0, JobsDone: > 0 });
        // Another campaign gets the only thread, though it is less urgent.
        long daytime = await SubmitAsync(submission => submission with { Priority = -1 });
        await Eventually.TrueAsync(() => Status.StateOf(daytime).Status == "completed");
        long byMorning = State().JobsDone;

        clock.Set("2031-01-11T19:00Z");
        await Eventually.TrueAsync(() => State().JobsDone > byMorning);

        CampaignState State() => Status.StateOf(campaign);
    }

    private Task<long> SubmitAsync(Func<Submission, Submission> timed, string study = """{"system": "rbts"}""")
    {
        var submission = new Submission(JsonElement.Parse(study)) { TimeZone = "Europe/Zurich" };
        var control = app.Services.GetRequiredService<CampaignControl>();
        return control.SubmitAsync(timed(submission), CancellationToken.None);
    }

    private int Completed() => Status.List(100).Count(state => state.Status == "completed");

    private async Task StartAsync(string now)
    {
        clock.Set(now);
        app = SchedulerHost.Build(database, new ListenSettings("http://127.0.0.1:0", null, 1), clock, services =>
            services
                .AddSingleton<IJobTransport>(_ => new LocalTransport(1))
                .AddSingleton<IWorkforce>(new OwnThreads(1, () => 0))
        );
        await app.StartAsync();
    }

    private async Task StopAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private sealed class SetClock : TimeProvider
    {
        private TimeSpan shift;

        public static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

        public void Set(string now) => shift = Time(now) - base.GetUtcNow();

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + shift;
    }
}
