using GenBatch.Inputs;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Resolving;

/// <summary>Finds the files that a study names.</summary>
/// <param name="studyPath">Null for a study that was sent, which may name no file.</param>
internal sealed class FilePlaces(string? studyPath)
{
    /// <returns>The first of the files; null, with the reasons reported, if none is to be opened.</returns>
    public TableSource? SourceOf(SourceRequest request, Fields fields)
    {
        string key = SourceKeys.File.Name;
        if (studyPath is null)
        {
            const string Advice = "Write the values in, or send the study with genbatch submit.";
            fields.Fail(key, $"a scheduler opens no files. {Advice}");
        }
        if (!fields.IsSound)
            return null;
        string path = PathOf(request.Files[0]);
        return new TableSource(path, path, fields.Map.LocationOf(key))
        {
            Sheet = request.Sheet,
            DecimalMark = request.DecimalMark,
            DateOrder = request.DateOrder,
            Encoding = request.Encoding,
            Where = request.Where,
        };
    }

    /// <summary>A study written on Windows should run elsewhere.</summary>
    public string PathOf(string file) => Path.Combine(Path.GetDirectoryName(studyPath) ?? "", file.Replace('\\', '/'));
}
