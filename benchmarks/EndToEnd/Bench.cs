using System.Diagnostics;

namespace GenBatch.EndToEnd;

/// <summary>How long one run took, and the most memory that it held.</summary>
internal readonly record struct Measure(double Seconds, long PeakBytes);

/// <summary>Times whole commands in a scratch folder, each with a new database.</summary>
internal sealed class Bench(string genbatch) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("genbatch-bench-");

    /// <returns>The name, to pass on as an argument.</returns>
    public string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(folder.FullName, name), text);
        return name;
    }

    public string Study(string yaml) => Write("study.yaml", yaml);

    /// <summary>The quickest of several runs, since whatever else the machine does can only slow one down.</summary>
    public Measure Best(int runs, params string[] arguments) => Best(genbatch, runs, arguments);

    /// <summary>Builds and times a program that does nothing, which shows what the runtime itself costs.</summary>
    public Measure EmptyProgram()
    {
        Write(
            "empty.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
            </Project>
            """
        );
        Write("Program.cs", "return 0;");
        Run("dotnet", ["build", "-c", "Release", "-o", "empty", "--disable-build-servers"]);
        return Best(Path.Combine(folder.FullName, "empty", "empty"), runs: 15, arguments: []);
    }

    public void Dispose() => folder.Delete(recursive: true);

    private Measure Best(string program, int runs, string[] arguments) =>
        Enumerable.Range(0, runs).Select(_ => Run(program, arguments)).MinBy(measure => measure.Seconds);

    private Measure Run(string program, string[] arguments)
    {
        foreach (var database in folder.GetFiles("genbatch.db*"))
            database.Delete();
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        var errors = process.StandardError.ReadToEndAsync();
        long peakBytes = 0;
        while (!process.WaitForExit(20))
            peakBytes = Math.Max(peakBytes, PeakOf(process));
        double seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
            throw new InvalidOperationException(errors.Result);
        return new Measure(seconds, peakBytes);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
