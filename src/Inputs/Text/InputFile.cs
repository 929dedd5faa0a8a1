using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Text;

/// <summary>Opens ordinary files of a bounded size, and nothing else.</summary>
internal static class InputFile
{
    public static FileStream Open(string path, Location namedAt, long mostBytes, Findings findings)
    {
        string name = $"\"{findings.File}\"";
        if (Directory.Exists(path))
            throw findings.Fatal(namedAt, $"{name} is a folder; name a file in it");
        if (!File.Exists(path))
            throw findings.Fatal(namedAt, $"the file {name} does not exist{Suggestion(path)}");

        // Opening a pipe waits for a writer and a device may never end. Both report no length, so look before opening.
        var file = new FileInfo(path);
        if (file.LinkTarget is not null)
            file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        if (!file.Exists || file.Length == 0)
        {
            throw findings.Fatal(
                namedAt,
                $"{name} is empty, or is a device, pipe or broken link rather than an ordinary file"
            );
        }

        if (file.Length > mostBytes)
            throw findings.Fatal(namedAt, $"{name} is larger than the limit of {mostBytes >> 20} MB");

        // Excel holds a file open for writing while it is on screen.
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
    }

    private static string Suggestion(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            return "";
        string? folder = Path.GetDirectoryName(Path.GetFullPath(path));
        if (!Directory.Exists(folder))
            return "";
        string wanted = Path.GetFileName(path);
        var beside = Directory
            .EnumerateFiles(folder, "*", new EnumerationOptions())
            .Take(1000)
            .Select(file => Path.GetFileName(file));
        return Spelling.Nearest(wanted, beside) is { } near && Spelling.Distance(wanted, near) <= 2
            ? $"; did you mean \"{near}\"?"
            : "";
    }
}
