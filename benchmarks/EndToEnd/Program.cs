// Times an installed genbatch as a user meets it: start-up, threads, and how its cost grows with a study's size.
using System.Globalization;
using System.Text;
using GenBatch.EndToEnd;

if (args is not [var genbatch, .. var prasFiles] || prasFiles.Length > 1)
{
    Console.Error.WriteLine(
        "Usage: dotnet run -c Release --project benchmarks/EndToEnd -- PATH-OF-GENBATCH [FILE.pras]"
    );
    return 2;
}

// The commands run in another folder. A bare name is left to be found on the path.
if (File.Exists(genbatch))
    genbatch = Path.GetFullPath(genbatch);
using var bench = new Bench(genbatch);
if (prasFiles is [var prasFile])
{
    PrasFile.Measure(bench, prasFile, Show);
    return 0;
}

var empty = bench.EmptyProgram();
Console.WriteLine($"Start-up, against an empty .NET program ({empty.Seconds * 1000:0} ms)");
Show("--help", bench.Best(runs: 9, "--help"), empty);
Show("check, RTS-79", bench.Best(runs: 9, "check", bench.Study("system: rts79")), empty);
Show("run, exact RTS-79, new database", bench.Best(runs: 9, "run", bench.Study("system: rts79")), empty);

Console.WriteLine("Threads: 10,000,000 simulated years of RTS-79");
var twoThreads = Simulate(years: 10_000_000, threads: 2);
Show("two threads", twoThreads, twoThreads);
var oneThread = Simulate(years: 10_000_000, threads: 1);
Show("one thread", oneThread, twoThreads);

Console.WriteLine("Ten times the size, on one thread");
var millionYears = Simulate(years: 1_000_000, threads: 1);
Show("1,000,000 years", millionYears, millionYears);
Show("10,000,000 years", oneThread, millionYears);
ShowTenfold("exact cases, printed as JSON", 30_000, RunExactCases);
ShowTenfold("machines, 50,000 years", 320, RunMachines);
ShowTenfold("years of hourly load, read by check", 40, CheckHourlyLoad);
ShowTenfold("years of 5-minute load by month", 4, years => CheckMonthlyFiles(years, areUntidy: false));
ShowTenfold("such years, unsorted and with gaps", 4, years => CheckMonthlyFiles(years, areUntidy: true));

Console.WriteLine("3,000 units of six types that follow the temperature, with 40 weather years");
string weatherStudy = WeatherStudy.WriteTo(bench.Write, units: 3000, years: 40);
var weatherCheck = bench.Best(runs: 2, "check", weatherStudy);
Show("check", weatherCheck, weatherCheck);
Show("run, convolution and 2,000 simulated years", bench.Best(runs: 1, "run", weatherStudy), weatherCheck);
return 0;

Measure Simulate(int years, int threads)
{
    string study = bench.Study($"system: rts79\nmethod: {{name: monte-carlo, years: {years}}}");
    return bench.Best(runs: 2, "run", study, "--threads", $"{threads}");
}

void ShowTenfold(string what, int size, Func<int, string[]> commandForSize)
{
    var usual = bench.Best(runs: 2, commandForSize(size));
    Show($"{size:N0} {what}", usual, usual);
    var tenfold = bench.Best(runs: 1, commandForSize(10 * size));
    Show($"{10 * size:N0} {what}", tenfold, usual);
}

string[] RunExactCases(int cases)
{
    const decimal Step = 0.000001m;
    decimal last = 1 + (cases - 1) * Step;
    return RunOnOneThread($"system: rts79\nsweep: {{outage_scale: {{from: 1, to: {last}, step: {Step}}}}}");
}

string[] RunMachines(int machines)
{
    string study = $$"""
        units: [{name: G, capacity_mw: 100, count: {{machines}}, for: 0.04, mttr_h: 50}]
        system: rts79
        load: {peak_mw: {{machines * 94}}}
        method: {name: monte-carlo, years: 50000}
        """;
    return RunOnOneThread(study);
}

string[] RunOnOneThread(string study) => ["run", bench.Study(study), "--threads", "1", "--format", "json"];

string[] CheckHourlyLoad(int years)
{
    string load = bench.Write("load.csv", HourlyLoad(years));
    return ["check", bench.Study($"system: rts79\nload: {load}")];
}

string[] CheckMonthlyFiles(int years, bool areUntidy) => ["check", MonthlyFiles.WriteTo(bench.Write, years, areUntidy)];

static string HourlyLoad(int years)
{
    var text = new StringBuilder("time,load_mw\n");
    var start = new DateTime(1801, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    var end = start.AddYears(years);
    for (var time = start; time < end; time = time.AddHours(1))
    {
        double loadMw = 2000 + 400 * Math.Sin(time.Hour / 3.82) + time.Day;
        text.Append(CultureInfo.InvariantCulture, $"{time:yyyy-MM-dd HH:mm},{loadMw:0.0}\n");
    }
    return text.ToString();
}

static void Show(string what, Measure measure, Measure against)
{
    double ratio = measure.Seconds / against.Seconds;
    long peakMb = measure.PeakBytes / (1024 * 1024);
    Console.WriteLine($"  {what, -44}{measure.Seconds, 8:0.000} s  × {ratio, 5:0.00}{peakMb, 8} MB");
}
