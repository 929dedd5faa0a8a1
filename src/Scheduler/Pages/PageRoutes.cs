using GenBatch.Reporting.Reports;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace GenBatch.Scheduler.Pages;

/// <summary>Serves the web pages. They hold no data: that comes from the API, behind its token.</summary>
internal static class PageRoutes
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private const string Script = "text/javascript";

    public static void Map(IEndpointRouteBuilder app, bool needsToken)
    {
        Serve("/", "text/html", () =>
            Read("index.html").Replace("{needs-token}", needsToken ? "yes" : "no", StringComparison.Ordinal)
        );
        Serve("/assets/echarts.js", Script, () => Assets.ChartLibrary);
        Serve("/assets/report.js", Script, () => Assets.ReportScript);
        Serve("/assets/pages.js", Script, () =>
            Read("api.js", "live.js", "progress.js", "lists.js", "campaign.js", "compare.js", "router.js")
        );
        Serve("/assets/pages.css", "text/css", () => Assets.ReportStyle + Read("pages.css"));
        Serve("/assets/licences.txt", "text/plain", () => Assets.Licences);

        void Serve(string path, string type, Func<string> read)
        {
            var text = new Lazy<string>(read);
            app.MapGet(path, (HttpResponse response) => Respond(response, type, text.Value)).ExcludeFromDescription();
        }
    }

    private static ContentHttpResult Respond(HttpResponse response, string type, string text)
    {
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.CacheControl = "no-cache";
        response.Headers["Referrer-Policy"] = "same-origin";
        return TypedResults.Text(text, $"{type}; charset=utf-8");
    }

    private static string Read(params string[] names) => Assets.Read(typeof(PageRoutes).Assembly, names);
}
