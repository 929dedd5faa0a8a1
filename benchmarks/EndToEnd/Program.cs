using System.Text;
using GenBatch.EndToEnd;

if (args is not [var genbatch])
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project benchmarks/EndToEnd -- PATH-OF-INSTALLED-GENBATCH");
    return 2;
}

using var bench = new Bench(File.Exists(genbatch) ? Path.GetFullPath(genbatch) : genbatch);

var empty = bench.EmptyProgram();
Console.WriteLine($"Start-up, against an empty .NET program ({empty.Seconds * 1000:0} ms)");
Show("--help", bench.Best(9, "--help"), empty);
Show("check, RTS-79", bench.Best(9, "check", bench.Study("system: rts79")), empty);
Show("run, exact RTS-79, new database", bench.Best(9, "run", bench.Study("system: rts79")), empty);

Console.WriteLine("Threads: 10,000,000 simulated years of RTS-79");
var two = bench.Best(2, "run", Simulation(10_000_000), "--threads", "2");
Show("two threads", two, two);
var one = bench.Best(2, "run", Simulation(10_000_000), "--threads", "1");
Show("one thread", one, two);

Console.WriteLine("Ten times the size, on one thread");
var years = bench.Best(2, "run", Simulation(1_000_000), "--threads", "1");
Show("1,000,000 years", years, years);
Show("10,000,000 years", one, years);
Tenfold("exact cases, printed as JSON", 30_000, cases =>
    Run($"system: rts79\nsweep: {{outage_scale: {{from: 1, to: {1 + (cases - 1) * 1e-6m}, step: 0.000001}}}}")
);
Tenfold("machines, 50,000 years", 320, machines => Run(
        $$"""
        units: [{name: G, capacity_mw: 100, count: {{machines}}, for: 0.04, mttr_h: 50}]
        system: rts79
        load: {peak_mw: {{machines * 94}}}
        method: {name: monte-carlo, years: 50000}
        """
    ));
Tenfold("years of hourly load, read by check", 40, count =>
    ["check", bench.Study($"system: rts79\nload: {bench.Write("load.csv", HourlyLoad(count))}")]
);
return 0;

string Simulation(int count) => bench.Study($"system: rts79\nmethod: {{name: monte-carlo, years: {count}}}");

string[] Run(string study) => ["run", bench.Study(study), "--threads", "1", "--format", "json"];

void Tenfold(string what, int size, Func<int, string[]> command)
{
    var usual = bench.Best(2, command(size));
    Show($"{size:N0} {what}", usual, usual);
    Show($"{10 * size:N0} {what}", bench.Best(1, command(10 * size)), usual);
}

static void Show(string what, Measure measure, Measure against) =>
    Console.WriteLine(
        $"  {what, -44}{measure.Seconds, 8:0.000} s  × {measure.Seconds / against.Seconds, 5:0.00}{measure.PeakBytes >> 20, 8} MB"
    );

static string HourlyLoad(int count)
{
    var text = new StringBuilder("time,load_mw\n");
    var start = new DateTime(1801, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    for (var time = start; time < start.AddYears(count); time = time.AddHours(1))
        text.Append(null, $"{time:yyyy-MM-dd HH:mm},{2000 + 400 * Math.Sin(time.Hour / 3.82) + time.Day:0.0}\n");
    return text.ToString();
}
