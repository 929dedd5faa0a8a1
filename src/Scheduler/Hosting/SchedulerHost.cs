using System.Text.Json;
using System.Text.Json.Serialization;
using GenBatch.Scheduler.Api;
using GenBatch.Scheduler.Calendar;
using GenBatch.Scheduler.Campaigns;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Scheduler.Pages;
using GenBatch.Store;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace GenBatch.Scheduler.Hosting;

/// <summary>Puts the service together: the planner, the calendar and the HTTP API on one database.</summary>
public static class SchedulerHost
{
    // Someone waits for the answer to a command, so it is refused if the database stays locked for longer than this.
    private static readonly TimeSpan CommandLockTimeout = TimeSpan.FromSeconds(3);

    /// <param name="addOwn">
    /// Adds logging, the <see cref="Contracts.Jobs.IJobTransport"/> and the <see cref="Workers.IWorkforce"/>.
    /// </param>
    public static WebApplication Build(
        Database database,
        ListenSettings listen,
        TimeProvider time,
        Action<IServiceCollection> addOwn
    )
    {
        database.LockTimeout = CommandLockTimeout;
        database.Writes.WaitsOutRefusals = true;

        // The empty builder reads no settings file and no variable, so nothing can make it listen elsewhere.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ApplicationName = "genbatch" });
        builder.WebHost.UseKestrelCore();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(listen.EndPoint);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = listen.MostBodyBytes;
        });
        var services = builder.Services;
        AddApi(services);
        services
            .AddSingleton(database)
            .AddSingleton(time)
            .AddSingleton<CampaignBacklog>()
            .AddSingleton<JobDispatcher>();
        services.AddSingleton<Supervisor>().AddSingleton<CampaignControl>().AddSingleton<StatusReporter>();
        // These loops stop in the reverse order, so the campaigns have stopped before the transport does.
        services.AddHostedService<DatabaseWatchdog>();
        addOwn(services);
        services.AddHostedService(provider => provider.GetRequiredService<Supervisor>());
        CampaignCalendar.AddTo(services, time);

        var app = builder.Build();
        app.UseExceptionHandler().UseStatusCodePages().Use(Problems.CatchAsync);
        app.Use(new Gatekeeper(listen.Token, listen.MostBodyBytes).CheckAsync).UseRouting();
        MapRoutes(app);
        PageRoutes.Map(app, needsToken: listen.Token is not null);
        return app;
    }

    private static void MapRoutes(WebApplication app)
    {
        app.MapGet("/healthz", () => "ok\n").WithSummary("Answer once studies are accepted");
        app.MapOpenApi();
        var api = app.MapGroup("/api").WithTags("GenBatch");
        CampaignRoutes.Map(api);
        ResultRoutes.Map(api);
    }

    private static void AddApi(IServiceCollection services)
    {
        services.AddRouting().AddProblemDetails().AddOpenApi();
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(options =>
        {
            var json = options.SerializerOptions;
            json.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            json.NumberHandling = JsonNumberHandling.Strict;
            // A misspelt "cron" must not start a campaign at once.
            json.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        });
    }
}
