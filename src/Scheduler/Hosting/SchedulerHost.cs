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
    /// <param name="addOwn">Adds logging, the <see cref="Contracts.Jobs.IJobTransport"/> and the <see cref="Workers.IWorkforce"/>.</param>
    public static WebApplication Build(
        Database database,
        ListenSettings listen,
        TimeProvider time,
        Action<IServiceCollection> addOwn
    )
    {
        // The empty builder reads no settings file and no variable, so nothing can make it listen elsewhere.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ApplicationName = "genbatch" });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(listen.EndPoint);
                (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, listen.MostBodyBytes);
            });
        var services = builder.Services;
        AddApi(services);
        services.AddSingleton(database).AddSingleton(time).AddSingleton<Agenda>().AddSingleton<JobDispatcher>();
        services.AddSingleton<Supervisor>().AddSingleton<CampaignControl>().AddSingleton<StatusBoard>();
        addOwn(services);
        services.AddHostedService(provider => provider.GetRequiredService<Supervisor>());
        CampaignCalendar.AddTo(services, database.Path, time);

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
