namespace GenBatch.Inputs.Diagnostics;

/// <summary>
/// Reports what is wrong with one file. It caps the messages, so that a fault on every row does not bury the faults
/// of other files. Line 0 stands for the file as a whole.
/// </summary>
internal sealed class Findings(string file, Problems problems)
{
    private const int MostErrors = 10;
    private const int MostRowWarnings = 20;
    private const int MostListed = 30;
    private const int LongestQuote = 80;
    private const string Ellipsis = "...";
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

    /// <summary>A user's text in quotes, short and on one line.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestQuote)
            text = string.Concat(text[..(LongestQuote - Ellipsis.Length)], Ellipsis);
        string oneLine = string.Concat(text.ToString().Select(c => char.IsControl(c) ? ' ' : c));
        return $"\"{oneLine}\"";
    }

    /// <summary>The first names in quotes, and how many more there are.</summary>
    public static string List(IEnumerable<string> names) => Abridge([.. names.Select(name => Quote(name))], MostListed);

    /// <summary>Such as "5, 9 and 3 more".</summary>
    public static string Abridge(IReadOnlyList<string> items, int mostShown)
    {
        string shown = string.Join(", ", items.Take(mostShown));
        return items.Count > mostShown ? $"{shown} and {items.Count - mostShown} more" : shown;
    }

    public Location At(int line, string? column = null) => new(File, line, column);

    public void Error(int line, string message) => Error(At(line), message);

    public void Error(int line, string? column, string message) => Error(At(line, column), message);

    /// <summary>Reports an error and lets the reading go on to find more, up to a limit.</summary>
    public void Error(Location location, string message)
    {
        problems.Error(location, message);
        errors++;
        if (errors >= MostErrors)
            throw new ReadingStoppedException();
    }

    public ReadingStoppedException Fatal(int line, string message) => Fatal(At(line), message);

    public ReadingStoppedException Fatal(int line, string? column, string message) => Fatal(At(line, column), message);

    /// <summary>Reports an error after which reading makes no sense. Throw the result.</summary>
    public ReadingStoppedException Fatal(Location location, string message)
    {
        problems.Error(location, message);
        return new ReadingStoppedException();
    }

    /// <summary>Ends the reading if there has been an error, so that later checks see only sound data.</summary>
    public void StopIfFailed()
    {
        if (errors > 0)
            throw new ReadingStoppedException();
    }

    public void Warn(int line, string message) => Warn(line, null, message);

    public void Warn(int line, string? column, string message) => problems.Warn(At(line, column), message);

    public void WarnOfRow(int line, string message) => WarnOfRow(line, null, message);

    /// <summary>Gives a warning of a kind that any number of rows could earn, up to a limit.</summary>
    public void WarnOfRow(int line, string? column, string message)
    {
        rowWarnings++;
        if (rowWarnings <= MostRowWarnings)
            Warn(line, column, message);
        else if (rowWarnings == MostRowWarnings + 1)
            Warn(line, column, $"{message}; further warnings about single rows of this file are not shown");
    }
}
