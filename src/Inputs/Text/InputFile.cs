using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Text;

/// <summary>Opens ordinary files of a bounded size, and nothing else.</summary>
internal static class InputFile
{
    public const int BufferSize = 1 << 16;
    private const int MostNamesCompared = 1000;
    private const int MostTypos = 2;

    public static FileStream Open(string path, Location namedAt, long mostBytes, Findings findings)
    {
        if (FaultOf(path, $"\"{findings.File}\"", mostBytes) is { } fault)
            throw findings.Fatal(namedAt, fault);

        findings.NoteRead(path);

        // Excel holds a file open for writing while it is on screen.
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, BufferSize);
    }

    private static string? FaultOf(string path, string name, long mostBytes)
    {
        if (Directory.Exists(path))
            return $"{name} is a folder; name a file in it";
        if (!File.Exists(path))
            return $"the file {name} does not exist{Suggestion(path)}";

        // Opening a pipe waits for a writer, and a device may never end. Neither has a length, so look before opening.
        var file = new FileInfo(path);
        if (file.LinkTarget is not null)
            file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        if (!file.Exists || file.Length == 0)
            return $"{name} is empty, or is a device, pipe or broken link rather than an ordinary file";
        if (file.Length > mostBytes)
            return $"{name} is larger than the limit of {mostBytes >> 20} MB";
        return null;
    }

    /// <summary>
    /// The end of a message that names a file of much the same name in the same folder, if there is one.
    /// </summary>
    private static string Suggestion(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            return "";
        string? folder = Path.GetDirectoryName(Path.GetFullPath(path));
        if (!Directory.Exists(folder))
            return "";
        string wanted = Path.GetFileName(path);
        var beside = Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(MostNamesCompared);
        var likely = Spelling.Likely(wanted, beside.Select(file => Path.GetFileName(file)));
        string? nearest = likely.FirstOrDefault(name => Spelling.Distance(wanted, name) <= MostTypos);
        return nearest is null ? "" : $"; did you mean \"{nearest}\"?";
    }
}
