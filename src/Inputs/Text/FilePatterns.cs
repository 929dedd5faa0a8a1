using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Text;

/// <summary>Finds the files that paths name, where * may stand in the name of a file or of a folder.</summary>
internal static class FilePatterns
{
    private const int MostFiles = 20_000;
    private const int LongestNumber = 20;

    /// <returns>In the order of the paths. The files of one pattern go by name, with 2 before 10.</returns>
    public static List<string> Expand(IReadOnlyList<string> paths, Location namedAt, Findings findings)
    {
        var files = new List<string>();
        foreach (string path in paths)
        {
            if (!path.Contains('*') || File.Exists(path))
            {
                files.Add(path);
                continue;
            }
            var matches = Matching(path, isFolder: false).Take(MostFiles + 1).ToList();
            if (matches.Count == 0)
                throw findings.Fatal(namedAt, $"no file matches \"{path}\"");
            files.AddRange(matches.OrderBy(WithPaddedNumbers, StringComparer.Ordinal));
        }
        if (files.Count > MostFiles)
            throw findings.Fatal(namedAt, $"the series has more than the limit of {MostFiles:N0} files");
        if (files.CountBy(file => file).FirstOrDefault(tally => tally.Value > 1).Key is { } repeated)
            throw findings.Fatal(namedAt, $"the file \"{repeated}\" is named more than once");
        return files;
    }

    private static IEnumerable<string> Matching(string path, bool isFolder)
    {
        if (!path.Contains('*'))
            return [path];
        string pattern = Path.GetFileName(path);
        var folders = Matching(Path.GetDirectoryName(path) ?? "", isFolder: true);
        return folders.SelectMany(folder => MatchingIn(folder, pattern, isFolder));
    }

    private static IEnumerable<string> MatchingIn(string folder, string pattern, bool isFolder)
    {
        string opened = folder.Length == 0 ? "." : folder;
        if (!Directory.Exists(opened))
            return [];
        if (pattern is "." or "..")
            return [Path.Combine(folder, pattern)];
        var entries = isFolder ? Directory.EnumerateDirectories(opened) : Directory.EnumerateFiles(opened);
        var names = entries.Select(entry => Path.GetFileName(entry)).Where(name => !IsLeftByProgram(name));
        return names.Where(name => Wildcards.Match(pattern, name)).Select(name => Path.Combine(folder, name));
    }

    /// <summary>Excel's lock files, and the hidden ones that macOS puts in an archive.</summary>
    private static bool IsLeftByProgram(string name) => name is ['.', ..] or ['~', '$', ..];

    private static string WithPaddedNumbers(string path)
    {
        string padded = "";
        string number = "";
        foreach (char letter in path + " ")
        {
            if (char.IsAsciiDigit(letter))
            {
                number += letter;
                continue;
            }
            padded += number.Length == 0 ? $"{letter}" : number.PadLeft(LongestNumber, '0') + letter;
            number = "";
        }
        return padded;
    }
}
