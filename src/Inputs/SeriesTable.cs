using GenBatch.Engine;
using GenBatch.Inputs.Assembly;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Text;

namespace GenBatch.Inputs;

/// <summary>Reads load, a profile or any other series from one or more table files.</summary>
public static class SeriesTable
{
    /// <summary>The MW in each step of each weather year; null after an error.</summary>
    public static Series? Read(SeriesRequest request, Problems problems) => ReadStamped(request, problems)?.Series;

    /// <summary>The series and its stamps; null after an error.</summary>
    public static StampedSeries? ReadStamped(SeriesRequest request, Problems problems) =>
        Findings.Gather(request.Source.Name, problems, findings => Read(request, findings));

    private static StampedSeries Read(SeriesRequest request, Findings findings)
    {
        CheckGivenStep(request, findings);
        var files = ReadFiles(request, findings);
        string name = request.Source.Name;
        if (request.MorePaths.Count > 0)
            name += $" and {Findings.Counted(request.MorePaths.Count, "more file", "more files")}";
        if (files.Count > 1 && !files[0].Columns.Time.HasDates)
            return UndatedFiles.Join(files, name, request, findings);
        return new SeriesAssembly(new JoinedFiles(files, name, findings), request, findings).Make();
    }

    private static void CheckGivenStep(SeriesRequest request, Findings findings)
    {
        if (request.StepMinutes is { } given && (given <= 0 || Minutes.PerDay % given != 0))
        {
            string message = $"`step_minutes` is {given}, but the step must divide 24 hours";
            throw findings.Fatal(request.Source.NamedAt, message);
        }
    }

    private static List<FileSteps> ReadFiles(SeriesRequest request, Findings findings)
    {
        var named = request.Source;
        var files = new List<FileSteps>();
        long valuesLeft = request.MostValues;
        foreach (string path in FilePatterns.Expand([named.Path, .. request.MorePaths], named.NamedAt, findings))
        {
            var source = path == named.Path ? named : named with { Path = path, Name = path };
            var file = FileSteps.Read(source, request, valuesLeft, findings);
            files.Add(file);
            JoinedFiles.CheckAlike(files[0], file, request, findings);
            valuesLeft -= file.Values;
        }
        return files;
    }
}
