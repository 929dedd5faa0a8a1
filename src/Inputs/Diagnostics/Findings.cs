namespace GenBatch.Inputs.Diagnostics;

/// <summary>
/// Reports what is wrong with one file. It caps the messages, so that a fault on every row does not bury the faults
/// of other files. Line 0 stands for the file as a whole.
/// </summary>
internal sealed class Findings(string file, Problems problems)
{
    private const int MostRowWarnings = 20;
    private const int MostListed = 30;
    private const int LongestQuote = 80;
    private const string Ellipsis = "...";
    private readonly WarningDigest warnings = new();
    private int errors;
    private int rowWarnings;

    /// <summary>What messages call the file. It gains the sheet's name once that is chosen.</summary>
    public string File { get; set; } = file;

    /// <summary>Set while the rows of several files are checked as one.</summary>
    public JoinedLines? Joined { get; set; }

    public void NoteRead(string path) => problems.FilesRead.Add(path);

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
        finally
        {
            findings.warnings.GiveTo(problems);
        }
    }

    /// <summary>Such as "1 row is" or "1,200 rows are".</summary>
    public static string Counted(long count, string singular, string plural) =>
        count == 1 ? $"1 {singular}" : $"{count:N0} {plural}";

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

    public Location At(int line, string? column = null) =>
        Joined is null || line == 0 ? new(File, line, column) : Joined.At(line, column);

    /// <summary>Such as "line 5", or "line 5 of may.csv" where there are several files.</summary>
    public string NameLine(int line) => Joined is null ? $"line {line}" : $"line {At(line).Line} of {At(line).File}";

    public bool AreInOneFile(int line, int otherLine) => Joined?.FileOf(line) == Joined?.FileOf(otherLine);

    /// <summary>Starts on another file or group of rows, whose warnings are left out if they are nothing new.</summary>
    public void BeginPart() => warnings.BeginPart();

    public void Error(int line, string message) => Error(At(line), message);

    public void Error(int line, string? column, string message, params Remedy[] remedies) =>
        Error(At(line, column), message, remedies);

    /// <summary>Reports an error and lets the reading go on to find more, up to a limit.</summary>
    public void Error(Location location, string message, params Remedy[] remedies)
    {
        problems.Error(Problem.Offering(location, message, remedies));
        errors++;
        if (errors >= Problems.MostErrorsForOneFile)
            throw new ReadingStoppedException();
    }

    public ReadingStoppedException Fatal(int line, string message) => Fatal(At(line), message);

    public ReadingStoppedException Fatal(int line, string? column, string message, params Remedy[] remedies) =>
        Fatal(At(line, column), message, remedies);

    /// <summary>Reports an error after which reading makes no sense. Throw the result.</summary>
    public ReadingStoppedException Fatal(Location location, string message, params Remedy[] remedies)
    {
        problems.Error(Problem.Offering(location, message, remedies));
        return new ReadingStoppedException();
    }

    /// <summary>Ends the reading if there has been an error, so that later checks see only sound data.</summary>
    public void StopIfFailed()
    {
        if (errors > 0)
            throw new ReadingStoppedException();
    }

    public void Warn(int line, string message) => Warn(line, null, message);

    public void Warn(int line, string? column, string message, params Remedy[] remedies)
    {
        var warning = Problem.Offering(At(line, column), message, remedies);
        if (!warnings.Absorbs(warning))
            warnings.Add(warning);
    }

    /// <summary>
    /// Counts something that was filled in, left out, sorted or renamed. Each kind earns one warning.
    /// </summary>
    /// <param name="place">The warning stands at the first that is given.</param>
    /// <param name="describe">Words the warning for the whole count.</param>
    public void Count(string kind, Location place, long count, Func<long, string> describe)
    {
        if (count > 0)
            warnings.Count(kind, count, total => new Problem(place, describe(total)));
    }

    public void WarnOfRow(int line, string message) => WarnOfRow(line, null, message);

    /// <summary>Gives a warning of a kind that any number of rows could earn, up to a limit.</summary>
    public void WarnOfRow(int line, string? column, string message, params Remedy[] remedies)
    {
        if (rowWarnings > MostRowWarnings)
            return;
        var warning = Problem.Offering(At(line, column), message, remedies);
        if (warnings.Absorbs(warning))
            return;
        rowWarnings++;
        if (rowWarnings > MostRowWarnings)
        {
            const string Ending = "; further warnings about single rows of this file are not shown";
            warning = warning with { Message = warning.Message + Ending };
        }
        warnings.Add(warning);
    }
}
