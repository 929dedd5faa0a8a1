using System.Reflection;

namespace GenBatch.Reporting.Reports;

/// <summary>
/// The scripts, styles and licences that are built into the assembly, for report files and web pages alike.
/// </summary>
public static class Assets
{
    public static string ChartLibrary => field ??= Read("echarts.js");

    /// <summary>The terms of the chart library, which travel with every copy of it.</summary>
    public static string Licences => field ??= Read("THIRD-PARTY-NOTICES.txt");

    /// <summary>The scripts that draw a report, each after those that it needs.</summary>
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

    /// <summary>Joins web files that are built into an assembly.</summary>
    public static string Read(Assembly assembly, params string[] names) =>
        string.Join('\n', names.Select(name => ReadOne(assembly, name)));

    private static string Read(params string[] names) => Read(typeof(Assets).Assembly, names);

    private static string ReadOne(Assembly assembly, string name)
    {
        var stream = assembly.GetManifestResourceStream($"web/{name}")
            ?? throw new InvalidOperationException($"{name} was not built into the assembly.");
        using var reader = new StreamReader(stream);
        // A browser turns every line ending into this one before it hashes a script for the page's policy.
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
