namespace GenBatch.Inputs.Diagnostics;

/// <summary>Ends the reading of a file whose errors have been reported already.</summary>
internal sealed class ReadingStoppedException : Exception;

/// <summary>What is wrong with one file, capped so that a fault on every row does not bury the rest of the study's.</summary>
internal sealed class Findings(string file, Problems problems)
{
    private const int MostErrors = 10;
    private const int MostRowWarnings = 20;
    private const int MostListed = 30;
    private int errors;
    private int rowWarnings;

    /// <summary>What messages call the file. It gains the sheet's name once that is chosen.</summary>
    public string File { get; set; } = file;

    /// <summary>Runs a reader. Any error, whether or not it stopped the reader, gives null.</summary>
    public static T? Gather<T>(string file, Problems problems, Func<Findings, T> read)
        where T : class
    {
        var findings = new Findings(file, problems);
        try
        {
            var result = read(findings);
            return findings.errors == 0 ? result : null;
        }
        catch (ReadingStoppedException)
        {
            return null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            problems.Error(findings.At(0), $"cannot be read: {e.Message}");
            return null;
        }
    }

    /// <summary>A user's text, short and on one line.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > 80 ? $"{text[..77]}..." : text.ToString();
        return $"\"{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}\"";
    }

    public static string List(IEnumerable<string> names)
    {
        var all = names.ToList();
        string shown = string.Join(", ", all.Take(MostListed).Select(name => Quote(name)));
        return all.Count > MostListed ? $"{shown} and {all.Count - MostListed} more" : shown;
    }

    public Location At(int line, string? column = null) => new(File, line, column);

    public void Error(int line, string? column, string message) => Error(At(line, column), message);

    public void Error(Location location, string message)
    {
        problems.Error(location, message);
        if (++errors >= MostErrors)
            throw new ReadingStoppedException();
    }

    /// <summary>Reports an error after which reading makes no sense. Throw the result.</summary>
    public ReadingStoppedException Fatal(int line, string? column, string message) => Fatal(At(line, column), message);

    public ReadingStoppedException Fatal(Location location, string message)
    {
        problems.Error(location, message);
        return new ReadingStoppedException();
    }

    public void StopIfFailed()
    {
        if (errors > 0)
            throw new ReadingStoppedException();
    }

    public void Warn(int line, string? column, string message) => problems.Warn(At(line, column), message);

    /// <summary>A warning of a kind that any number of rows could earn.</summary>
    public void WarnOfRow(int line, string? column, string message)
    {
        if (++rowWarnings <= MostRowWarnings)
            Warn(line, column, message);
        else if (rowWarnings == MostRowWarnings + 1)
            Warn(line, column, $"{message}; further warnings about single rows of this file are not shown");
    }
}
