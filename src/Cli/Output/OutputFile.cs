using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Output;

/// <summary>Where a command's data goes: the file that the user named, or else standard output.</summary>
internal static class OutputFile
{
    private const int DraftBufferBytes = 64 * 1024;

    /// <summary>A file is touched only once all of it is ready, so an error leaves an earlier one as it was.</summary>
    public static async Task WriteAsync(string? path, Func<Stream, Task> write)
    {
        if (path is null)
        {
            await using var output = Console.OpenStandardOutput();
            await write(output);
            return;
        }
        CheckTarget(path);
        await using var draft = OpenDraft();
        await write(draft);
        draft.Position = 0;
        await using (var file = File.Create(path))
            await draft.CopyToAsync(file);
        Messages.Note($"Wrote {path}.");
    }

    /// <summary>A temporary file that is deleted when it is closed.</summary>
    private static FileStream OpenDraft() =>
        File.Create(Path.GetTempFileName(), DraftBufferBytes, FileOptions.DeleteOnClose);

    private static void CheckTarget(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new UsageException($"--output needs the name of a file, and \"{path}\" is not one.");
        string? folder = Path.GetDirectoryName(path);
        if (!string.IsNullOrEmpty(folder) && !Directory.Exists(folder))
            throw new UsageException($"{path} cannot be written, because there is no folder {folder}.");
        if (IsDatabase(path))
            throw new UsageException($"{path} is a database, and would be lost. Give --output another name.");
    }

    private static bool IsDatabase(string path)
    {
        // A pipe or a device has no length, and must not be read from.
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            return false;
        var signature = "SQLite format 3"u8;
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        Span<byte> start = stackalloc byte[signature.Length];
        int length = RandomAccess.Read(file, start, fileOffset: 0);
        return start[..length].SequenceEqual(signature);
    }
}
