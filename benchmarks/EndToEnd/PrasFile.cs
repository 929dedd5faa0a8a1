namespace GenBatch.EndToEnd;

/// <summary>Times a PRAS file beside the same system as CSV files, and its simulation beside that of RTS-79.</summary>
internal static class PrasFile
{
    private const int FewYears = 4000;
    private const int ManyYears = 64_000;

    public static void Measure(Bench bench, string path, Action<string, Measure, Measure> show)
    {
        string system = $"system: {System.Text.Json.JsonSerializer.Serialize(Path.GetFullPath(path))}\n";
        bench.Best(runs: 1, "run", bench.Study(system + "method: {years: 16}"), "--db", "kept.db");
        bench.Best(runs: 1, "export", "latest", "--db", "kept.db", "--output", "tables");

        Console.WriteLine(Path.GetFileName(path));
        var tables = bench.Best(runs: 5, "check", "tables/study.yaml");
        show("check, as CSV files", tables, tables);
        show("check", bench.Best(runs: 5, "check", bench.Study(system)), tables);

        // The difference between two sizes leaves start-up out.
        double classicSeconds = SecondsPerYear("system: rts79\n", scale: 25);
        double seconds = SecondsPerYear(system + "sweep: {areas.*.load.add_mw: [700]}\n", scale: 1);
        Console.WriteLine(
            $"  A year with 700 MW more in each region: {1e6 * seconds:0} µs, "
                + $"× {seconds / classicSeconds:0} of RTS-79's"
        );

        double SecondsPerYear(string study, int scale) =>
            (Seconds(study, scale * ManyYears) - Seconds(study, scale * FewYears)) / (scale * (ManyYears - FewYears));

        double Seconds(string study, int years)
        {
            string file = bench.Study($"{study}method: {{name: monte-carlo, years: {years}}}");
            return bench.Best(runs: 2, "run", file, "--threads", "1").Seconds;
        }
    }
}
