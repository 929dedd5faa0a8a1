using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using GenBatch.Contracts.Reports;

namespace GenBatch.Reporting.Reports;

/// <summary>
/// Writes a report as one HTML file that needs nothing else, and whose policy lets it fetch nothing and run only its own scripts.
/// </summary>
public static class ReportFile
{
    private const string Start = """
        document.querySelector("main").replaceChildren(...reportView(JSON.parse(document.getElementById("report").textContent)));
        """;

    public static void Write(Stream output, Report report)
    {
        string script = $"{Assets.ReportScript}\n{Start}\n";
        string policy =
            $"default-src 'none'; script-src {HashOf(Assets.ChartLibrary)} {HashOf(script)}; "
            + $"style-src {HashOf(Assets.ReportStyle)}; img-src data:; base-uri 'none'; form-action 'none'";
        string plain = string.Concat(
            report.Answer.Concat(report.Cautions).Select(text => $"<p>{WebUtility.HtmlEncode(text)}</p>")
        );
        Write(
            output,
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(report.Title)}</title>
            <link rel="icon" href="data:,">
            <style>{Assets.ReportStyle}</style>
            </head>
            <body>
            <main><h1>{WebUtility.HtmlEncode(
                report.Title
            )}</h1>{plain}<p>The charts and tables need JavaScript.</p></main>
            <footer><details><summary>Made by GenBatch. Charts by Apache ECharts, under the Apache License 2.0.</summary>
            <pre>{WebUtility.HtmlEncode(Assets.Licences)}</pre></details></footer>
            <script type="application/json" id="report">
            """
        );
        // The default encoder escapes <, > and &, so no name can end the element.
        JsonSerializer.Serialize(output, report, ReportJson.Default.Report);
        Write(
            output,
            $"</script>\n<script>{Assets.ChartLibrary}</script>\n<script>{script}</script>\n</body>\n</html>\n"
        );
    }

    private static void Write(Stream output, string text) => output.Write(Encoding.UTF8.GetBytes(text));

    private static string HashOf(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";
}
