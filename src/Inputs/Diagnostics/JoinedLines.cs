namespace GenBatch.Inputs.Diagnostics;

/// <summary>Numbers the lines of several files straight through, so that one number still places a row.</summary>
internal sealed class JoinedLines
{
    private readonly List<string> files = [];
    private readonly List<int> firstLines = [];

    /// <param name="linesBefore">What is added to the file's own line numbers.</param>
    public void Add(string file, int linesBefore)
    {
        files.Add(file);
        firstLines.Add(linesBefore + 1);
    }

    /// <summary>The place, from 0, of the file that has this line.</summary>
    public int FileOf(int line)
    {
        int found = firstLines.BinarySearch(line);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }

    public Location At(int line, string? column)
    {
        int file = FileOf(line);
        return new Location(files[file], line - firstLines[file] + 1, column);
    }
}
