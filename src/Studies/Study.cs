using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Cases;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Resolving;

namespace GenBatch.Studies;

/// <summary>
/// A study that has been read and checked, and needs no file. Its cases are made as they are asked for.
/// </summary>
public sealed class Study
{
    private readonly CaseSpace space;

    /// <summary>Binding remembers its results in the tree, so only one thread may do it at a time.</summary>
    private readonly Lock binding = new();

    /// <summary>
    /// Checking a study has no use for the hashes of its files, so they wait until they are asked for.
    /// </summary>
    private Lazy<IReadOnlyList<string>> sourceFiles = new(() => []);

    private Study(Node? root, Problems problems, bool needsSurvey, CancellationToken cancellation)
    {
        if (root is null || StudyKeys.Study.Open(root, new Binder(problems)) is not { } fields)
            throw new StudyException(problems.Errors);
        var settings = fields.ReadInto(new StudySettings(), StudyKeys.OfStudySettings);
        PairingKeys.RefuseUnused(fields);
        Tree = fields.Map;
        Name = settings.Name;
        space = new CaseSpace(fields, settings);
        if (needsSurvey)
        {
            var survey = new Survey(space, Tree, problems);
            EstimatedSeconds = survey.Run(cancellation);
            GivesEstimates = survey.FoundEstimates;
        }
        if (problems.ErrorCount > 0)
            throw new StudyException(InReadingOrder(problems.Errors));
        Warnings = [.. problems.Warnings.Select(warning => warning.ToString())];
    }

    public string Name { get; }

    public IReadOnlyList<string> Warnings { get; private set; }

    /// <summary>What each table file gave for a series. A study that was stored or sent has no files.</summary>
    public IReadOnlyList<SeriesFacts> SeriesRead { get; private init; } = [];

    /// <inheritdoc cref="StudyDocument.SourceFiles"/>
    public IReadOnlyList<string> SourceFiles => sourceFiles.Value;

    /// <summary>The scenarios' names, with the base first.</summary>
    public IReadOnlyList<string> Scenarios => [.. space.Scenarios.Select(scenario => scenario.Name)];

    /// <summary>Each swept path, with its number of values.</summary>
    public IReadOnlyList<(string Path, long Values)> Sweep =>
        [.. space.Axes.Select(axis => (axis.Path.Text, (long)axis.Count))];

    public ExpansionStudy? Expansion => space.Expansion;

    public CapacityCredit? CapacityCredit => space.Credit;

    /// <summary>Whether the load of any case is calibrated.</summary>
    public bool Calibrates => space.Uses(CalibrationKeys.Name);

    /// <summary>Whether any case has a target at the top.</summary>
    public bool HasTarget => space.Uses(TargetKeys.Name);

    /// <summary>How many years are swept, and how many points apart a point's next year is; null if none are.</summary>
    public (long Count, long Stride)? SweptYears
    {
        get
        {
            if (space.YearAxis is not { } years)
                return null;
            var faster = space.Axes.SkipWhile(axis => axis != years).Skip(1);
            return ((long)years.Count, faster.Aggregate(1L, (stride, axis) => stride * (long)axis.Count));
        }
    }

    /// <summary>Scenarios, with the base, × points of the sweep.</summary>
    public long Points => (long)space.Points;

    public long Portfolios => (long)space.Portfolios;

    public long Cases => Points * Portfolios;

    /// <summary>The work on one core, roughly; for a search, that of one portfolio at each point.</summary>
    public double EstimatedSeconds { get; private set; }

    /// <summary>Whether some case's figures will be estimates. A study that is reopened does not know.</summary>
    public bool GivesEstimates { get; }

    internal MapNode Tree { get; }

    /// <summary>Reads a study file and the files that it names; or a PRAS file, as a study by itself.</summary>
    /// <exception cref="StudyException">With everything that is wrong.</exception>
    public static Study Read(string path, CancellationToken cancellation = default)
    {
        var problems = new Problems();
        var root = SystemShape.IsPrasFile(path) ? PrasFiles.StudyOf(path) : Parse(path, problems);
        if (root is MapNode written)
            root = PrasFiles.WriteInto(NamedForFile(written, path), path, problems);
        var resolver = root is MapNode map ? new Resolver(map, path, new Binder(problems)) : null;
        return new Study(resolver?.Resolve() ?? root, problems, needsSurvey: true, cancellation)
        {
            SeriesRead = resolver?.Facts ?? [],
            sourceFiles = new(() => Resolving.SourceFiles.Describe(problems.FilesRead, path)),
        };
    }

    /// <summary>Reads the text of a study file that names no other file. This never opens one.</summary>
    /// <exception cref="StudyException">With everything that is wrong.</exception>
    public static Study FromJson(string json, CancellationToken cancellation = default)
    {
        var problems = new Problems();
        var root = Parse(json, "study.json", problems);
        if (root is MapNode written)
            root = PrasFiles.WriteInto(written, studyPath: null, problems);
        if (root is MapNode map)
            root = new Resolver(map, studyPath: null, new Binder(problems)).Resolve();
        return new Study(root, problems, needsSurvey: true, cancellation);
    }

    /// <summary>Checks a study that was stored or sent. This never opens a file, whatever the study names.</summary>
    /// <exception cref="StudyException">With everything that is wrong.</exception>
    public static Study From(StudyDocument document, CancellationToken cancellation = default) =>
        From(document, needsSurvey: true, cancellation);

    /// <summary>Opens a study that was checked when it was stored, without going through its cases.</summary>
    /// <param name="estimatedSeconds">The estimate that it had then.</param>
    public static Study Reopen(StudyDocument document, double estimatedSeconds = 0)
    {
        var study = From(document, needsSurvey: false, CancellationToken.None);
        study.EstimatedSeconds = estimatedSeconds;
        return study;
    }

    /// <summary>The form in which the study is stored and sent.</summary>
    public StudyDocument ToDocument()
    {
        var series = new Dictionary<string, Series>();
        string json = JsonNodeWriter.TextOf(Tree, series);
        return new StudyDocument(json, [.. series.Values]) { Warnings = Warnings, SourceFiles = SourceFiles };
    }

    /// <param name="index">From 0 to under <see cref="Points"/>.</param>
    public StudyPoint PointAt(long index)
    {
        long sweepPoints = (long)space.SweepPoints;
        lock (binding)
        {
            var point = space.SurveyedAt(index);
            return index < sweepPoints ? point : point with { Base = space.SurveyedAt(index % sweepPoints) };
        }
    }

    /// <summary>
    /// One case's inputs under the study file's keys, as JSON. A series appears as its name and hash.
    /// </summary>
    /// <param name="caseNumber">From 1 to <see cref="Cases"/>.</param>
    public string InputsOf(long caseNumber) => JsonNodeWriter.TextOf(space.TreeAt((caseNumber - 1) / Portfolios));

    private static Study From(StudyDocument document, bool needsSurvey, CancellationToken cancellation)
    {
        var problems = new Problems();
        var study = new Study(Parse(document, problems), problems, needsSurvey, cancellation);
        study.Warnings = document.Warnings ?? study.Warnings;
        study.sourceFiles = new(document.SourceFiles ?? []);
        return study;
    }

    private static Node Parse(StudyDocument document, Problems problems)
    {
        const string Called = "study";
        var series = document.Series.DistinctBy(one => one.Hash).ToDictionary(one => one.Hash);
        try
        {
            return new JsonNodeReader(document.Json, Called, series, problems).Read();
        }
        catch (JsonException error)
        {
            throw new StudyException([new Problem(new Location(Called), $"This is not valid JSON: {error.Message}")]);
        }
    }

    private static Node? Parse(string path, Problems problems)
    {
        string? text = TextFile.Read(path, path, new Location(path), problems);
        return text is null ? null : Parse(text, path, problems);
    }

    private static Node? Parse(string text, string path, Problems problems)
    {
        bool looksLikeJson =
            path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && text.AsSpan().TrimStart().StartsWith('{');
        try
        {
            // This is far quicker than the YAML parser on a generated study with long lists.
            if (looksLikeJson)
                return new JsonNodeReader(text, path, series: null, problems).Read();
        }
        catch (JsonException)
        {
            // It may still be YAML, whose parser gives the better message if it is not.
        }
        return new YamlNodeReader(PastedYaml.Repair(text, path, problems), path, problems).Read();
    }

    private static MapNode NamedForFile(MapNode study, string path)
    {
        if (study.Has(StudyKeys.Name.Name))
            return study;
        return study.With(StudyKeys.Name.Name, Scalar.Quoted(study.Location, Path.GetFileNameWithoutExtension(path)));
    }

    /// <summary>The study file's own errors come first, then those of each file that it names, all by line.</summary>
    private List<Problem> InReadingOrder(IEnumerable<Problem> errors) =>
        [
            .. errors
                .OrderBy(error => error.Location.File != Tree.Location.File)
                .ThenBy(error => error.Location.File, StringComparer.Ordinal)
                .ThenBy(error => error.Location.Line),
        ];
}
