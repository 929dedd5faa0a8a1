using System.Reflection;

namespace GenBatch.Reporting.Reports;

/// <summary>The scripts, styles and licences that are built into the assembly, shared by report files and web pages.</summary>
public static class Assets
{
    public static string ChartLibrary => field ??= Read("echarts.js");

    /// <summary>The terms of the chart library, which travel with every copy of it.</summary>
    public static string Licences => field ??= Read("THIRD-PARTY-NOTICES.txt");

    /// <summary>What draws a report, in the order in which each needs the others.</summary>
    public static string ReportScript =>
        field ??= Read(
            "elements.js",
            "chart-style.js",
            "chart-axes.js",
            "chart-series.js",
            "chart-rule.js",
            "charts.js",
            "tables.js",
            "case-browser.js",
            "report.js"
        );

    public static string ReportStyle =>
        field ??= Read("report.css", "charts.css", "tables.css", "controls.css", "print.css");

    private static string Read(params string[] names) => Read(typeof(Assets).Assembly, names);

    /// <summary>Joins web files that are built into an assembly.</summary>
    public static string Read(Assembly assembly, params string[] names) =>
        string.Join(
            '\n',
            names.Select(name =>
            {
                using var reader = new StreamReader(
                    assembly.GetManifestResourceStream($"web/{name}")
                        ?? throw new InvalidOperationException($"{name} was not built into the assembly.")
                );
                // A browser hashes a script after it has turned every line ending into this one.
                return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
            })
        );
}
