using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace GenBatch.Cli.Tests.Harness;

/// <summary>An empty folder in which real genbatch processes run. Disposing it ends them and removes it.</summary>
public sealed class Sandbox : IDisposable
{
    private const int CannotOpen = 14;

    private readonly List<Tool> started = [];

    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public string Folder { get; } = Directory.CreateTempSubdirectory("genbatch-").FullName;

    /// <summary>Given to every process started from now on.</summary>
    public Dictionary<string, string> Environment { get; } = [];

    public static string Example(string name) => Path.Combine(Repository, "examples", name);

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <returns>The name, to pass on as an argument.</returns>
    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
        return name;
    }

    public Tool Start(params string[] arguments)
    {
        var tool = new Tool(Folder, Environment, arguments);
        lock (started)
            started.Add(tool);
        return tool;
    }

    public Task<Ending> RunAsync(params string[] arguments) => Start(arguments).EndAsync();

    /// <summary>Runs a command that must succeed, and gives its JSON.</summary>
    public async Task<JsonElement> JsonAsync(params string[] arguments) =>
        (await RunAsync([.. arguments, "--format", "json"])).Succeeded().Json;

    /// <summary>The first column of the first row; null while there is no such database, table or row.</summary>
    public object? Sql(string query, string database = "genbatch.db")
    {
        try
        {
            using var connection = new SqliteConnection($"Data Source={PathOf(database)};Mode=ReadWrite;Pooling=False");
            connection.Open();
            using var command = new SqliteCommand(query, connection);
            return command.ExecuteScalar();
        }
        catch (SqliteException error)
            when (error.SqliteErrorCode == CannotOpen
                || error.Message.Contains("no such table", StringComparison.Ordinal)
            )
        {
            return null;
        }
    }

    public void Dispose()
    {
        started.ForEach(tool => tool.Dispose());
        Directory.Delete(Folder, recursive: true);
    }

    private static string FindRepository(string folder)
    {
        while (!File.Exists(Path.Combine(folder, "GenBatch.sln")))
            folder = Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(folder));
        return folder;
    }
}
