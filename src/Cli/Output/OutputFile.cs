using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Output;

/// <summary>Where a command's data goes: the file that the user named, or else standard output.</summary>
internal static class OutputFile
{
    /// <summary>A file is touched only once all of it is ready, so an error leaves an earlier one as it was.</summary>
    public static async Task WriteAsync(string? path, Func<Stream, Task> write)
    {
        if (path is null)
        {
            await using var output = Console.OpenStandardOutput();
            await write(output);
            return;
        }
        Check(path);
        await using var draft = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        await write(draft);
        draft.Position = 0;
        await using (var file = File.Create(path))
            await draft.CopyToAsync(file);
        Messages.Note($"Wrote {path}.");
    }

    private static void Check(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new UsageException($"--output needs the name of a file, and \"{path}\" is not one.");
        if (Path.GetDirectoryName(path) is { Length: > 0 } folder && !Directory.Exists(folder))
            throw new UsageException($"{path} cannot be written, because there is no folder {folder}.");
        if (new FileInfo(path) is { Exists: true, Length: > 0 } && IsDatabase(path))
            throw new UsageException($"{path} is a database, and would be lost. Give --output another name.");
    }

    private static bool IsDatabase(string path)
    {
        var signature = "SQLite format 3"u8;
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        Span<byte> start = stackalloc byte[signature.Length];
        return start[..RandomAccess.Read(file, start, 0)].SequenceEqual(signature);
    }
}
