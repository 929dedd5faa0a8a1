using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace GenBatch.Cli.Tests.Harness;

/// <summary>How a process ended, and all that it wrote.</summary>
public sealed record Ending(int ExitCode, string Output, string Errors)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public Ending Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Errors}");
        return this;
    }
}

/// <summary>One genbatch process.</summary>
public sealed class Tool : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output;
    private readonly StringBuilder errors = new();

    public Tool(string folder, IReadOnlyDictionary<string, string> environment, string[] arguments)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "genbatch.dll");
        var start = new ProcessStartInfo("dotnet", [program, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var inherited = start.Environment.Keys.Where(name => name.StartsWith("GENBATCH_", StringComparison.Ordinal));
        foreach (string name in inherited.ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        process = Process.Start(start)!;
        output = process.StandardOutput.ReadToEndAsync();
        process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data is null)
                return;
            lock (errors)
                errors.Append(line.Data).Append('\n');
        };
        process.BeginErrorReadLine();
    }

    public bool HasExited => process.HasExited;

    /// <summary>Standard error so far.</summary>
    public string Errors
    {
        get
        {
            lock (errors)
                return errors.ToString();
        }
    }

    /// <summary>Waits for some words on standard error, which may arrive later than what they tell of.</summary>
    public Task UntilErrorsHaveAsync(string words) =>
        Eventually.TrueAsync(() => Errors.Contains(words, StringComparison.Ordinal), words);

    /// <param name="name">INT, TERM, KILL, STOP or CONT.</param>
    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    public async Task<Ending> EndAsync()
    {
        await process.WaitForExitAsync(TestContext.Current.CancellationToken).WaitAsync(Eventually.Patience);
        return new Ending(process.ExitCode, await output, Errors);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
