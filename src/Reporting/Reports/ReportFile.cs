using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using GenBatch.Contracts.Reports;

namespace GenBatch.Reporting.Reports;

/// <summary>
/// Writes a report as one HTML file that needs nothing else. Its policy lets it fetch nothing, and run only its own
/// scripts.
/// </summary>
public static class ReportFile
{
    private const string Start =
        "document.querySelector(\"main\").replaceChildren("
        + "...reportView(JSON.parse(document.getElementById(\"report\").textContent)));";

    public static void Write(Stream output, Report report)
    {
        string script = $"{Assets.ReportScript}\n{Start}\n";
        Write(output, Opening(report, script));
        // The default encoder escapes <, > and &, so no name can end the element.
        JsonSerializer.Serialize(output, report, ReportJson.Default.Report);
        Write(output, $"</script>\n<script>{Assets.ChartLibrary}</script>\n");
        Write(output, $"<script>{script}</script>\n</body>\n</html>\n");
    }

    /// <summary>
    /// Everything before the report's JSON. The answer is in it as plain HTML, for readers without scripts.
    /// </summary>
    private static string Opening(Report report, string script)
    {
        const string Credit = "Made by GenBatch. Charts by Apache ECharts, under the Apache License 2.0.";
        string title = WebUtility.HtmlEncode(report.Title);
        var paragraphs = report.Answer.Concat(report.Cautions).Select(text => $"<p>{WebUtility.HtmlEncode(text)}</p>");
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{PolicyFor(script)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <link rel="icon" href="data:,">
            <style>{Assets.ReportStyle}</style>
            </head>
            <body>
            <main><h1>{title}</h1>{string.Concat(paragraphs)}<p>The charts and tables need JavaScript.</p></main>
            <footer><details><summary>{Credit}</summary>
            <pre>{WebUtility.HtmlEncode(Assets.Licences)}</pre></details></footer>
            <script type="application/json" id="report">
            """;
    }

    private static string PolicyFor(string script) =>
        $"default-src 'none'; script-src {HashOf(Assets.ChartLibrary)} {HashOf(script)}; "
        + $"style-src {HashOf(Assets.ReportStyle)}; img-src data:; base-uri 'none'; form-action 'none'";

    private static void Write(Stream output, string text) => output.Write(Encoding.UTF8.GetBytes(text));

    private static string HashOf(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";
}
