using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Binding;
using GenBatch.Studies.Cases;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Resolving;

namespace GenBatch.Studies;

/// <summary>A study that has been read and checked, and needs no file. Its cases are made as they are asked for.</summary>
public sealed class Study
{
    private readonly CaseSpace space;
    private readonly Lock gate = new();

    private Study(Node? root, Problems problems, bool isSurveyed, CancellationToken cancellation)
    {
        var fields = root is null ? null : Fields.Of(root, "", Keys.OfStudy, problems);
        if (fields is null)
            throw new StudyException(problems.Errors);
        (Tree, Name, space) = (fields.Map, fields.Text("name") ?? "study", new CaseSpace(fields, problems));
        if (isSurveyed)
            EstimatedSeconds = new Survey(space, Tree, problems).Run(cancellation);
        if (problems.ErrorCount > 0)
        {
            throw new StudyException([
                .. problems
                    .Errors.OrderBy(error => error.Location.File != Tree.Location.File)
                    .ThenBy(error => error.Location.File, StringComparer.Ordinal)
                    .ThenBy(error => error.Location.Line),
            ]);
        }

        Warnings = [.. problems.Warnings.Select(warning => warning.ToString())];
    }

    public string Name { get; }

    public IReadOnlyList<string> Warnings { get; private set; }

    /// <summary>The base first.</summary>
    public IReadOnlyList<string> Scenarios => [.. space.Scenarios.Select(scenario => scenario.Name)];

    public IReadOnlyList<(string Path, long Values)> Sweep =>
        [.. space.Axes.Select(axis => (axis.Path.Text, (long)axis.Count))];

    public ExpansionStudy? Expansion => space.Expansion;

    public CapacityCredit? CapacityCredit => space.Credit;

    /// <summary>Scenarios, with the base, × points of the sweep.</summary>
    public long Points => (long)space.Points;

    public long Portfolios => (long)space.Portfolios;

    public long Cases => Points * Portfolios;

    /// <summary>The work on one core, roughly; for a search, that of one portfolio at each point.</summary>
    public double EstimatedSeconds { get; private set; }

    internal MapNode Tree { get; }

    /// <summary>Reads a study file and the tables that it names.</summary>
    /// <exception cref="StudyException">With everything that is wrong.</exception>
    public static Study Read(string path, CancellationToken cancellation = default)
    {
        var problems = new Problems();
        var root = TextFile.Read(path, path, new Location(path), problems) is { } text
            ? Parse(text, path, problems)
            : null;
        if (root is MapNode map)
        {
            if (map["name"] is null)
            {
                map = map.With(
                    "name",
                    new Scalar(map.Location, Path.GetFileNameWithoutExtension(path), isQuoted: true)
                );
            }

            root = new Resolver(map, path, problems).Resolve();
        }
        return new Study(root, problems, isSurveyed: true, cancellation);
    }

    /// <summary>Reads the text of a study file that names no other file. This never opens one.</summary>
    /// <exception cref="StudyException">With everything that is wrong.</exception>
    public static Study FromJson(string json, CancellationToken cancellation = default)
    {
        var problems = new Problems();
        var root = Parse(json, "study.json", problems);
        return new Study(
            root is MapNode map ? new Resolver(map, studyPath: null, problems).Resolve() : root,
            problems,
            isSurveyed: true,
            cancellation
        );
    }

    /// <summary>Checks a study that was stored or sent. This never opens a file, whatever the study names.</summary>
    /// <exception cref="StudyException">With everything that is wrong.</exception>
    public static Study From(StudyDocument document, CancellationToken cancellation = default) =>
        From(document, isSurveyed: true, cancellation);

    /// <summary>Opens a study that was checked when it was stored, without going through its cases.</summary>
    /// <param name="estimatedSeconds">The estimate that it had then.</param>
    public static Study Reopen(StudyDocument document, double estimatedSeconds = 0)
    {
        var study = From(document, isSurveyed: false, CancellationToken.None);
        study.EstimatedSeconds = estimatedSeconds;
        return study;
    }

    public StudyDocument ToDocument()
    {
        var series = new Dictionary<string, Series>();
        string json = JsonText.Write(writer => JsonNodes.Write(writer, Tree, met => series.TryAdd(met.Hash, met)));
        return new StudyDocument(json, [.. series.Values]) { Warnings = Warnings };
    }

    /// <param name="index">From 0 to under <see cref="Points"/>.</param>
    public StudyPoint PointAt(long index)
    {
        long sweepPoints = (long)space.SweepPoints;
        lock (gate)
            return index < sweepPoints ? At(index) : At(index) with { Base = At(index % sweepPoints) };

        StudyPoint At(long point) =>
            space.At(point, isSurveyed: true)
            ?? throw new InvalidOperationException($"Point {point} of the study is unsound.");
    }

    /// <summary>One case's inputs under the study file's keys, as JSON. A series appears as its name and hash.</summary>
    /// <param name="caseNumber">From 1 to <see cref="Cases"/>.</param>
    public string InputsOf(long caseNumber) =>
        JsonText.Write(json => JsonNodes.Write(json, space.TreeAt((caseNumber - 1) / Portfolios)));

    private static Study From(StudyDocument document, bool isSurveyed, CancellationToken cancellation)
    {
        var problems = new Problems();
        try
        {
            var series = document.Series.DistinctBy(one => one.Hash).ToDictionary(one => one.Hash);
            var study = new Study(
                JsonNodes.Read(document.Json, "study", series, problems),
                problems,
                isSurveyed,
                cancellation
            );
            study.Warnings = document.Warnings ?? study.Warnings;
            return study;
        }
        catch (JsonException error)
        {
            throw new StudyException([new Problem(new Location("study"), $"This is not valid JSON: {error.Message}")]);
        }
    }

    private static Node? Parse(string text, string path, Problems problems)
    {
        try
        {
            // Far quicker than the YAML parser on a generated study with long lists.
            if (text.AsSpan().TrimStart().StartsWith('{') && path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
                return JsonNodes.Read(text, path, series: null, problems);
        }
        catch (JsonException)
        {
            // It may still be YAML, whose parser gives the better message if it is not.
        }
        return new YamlNodes(text, path, problems).Read();
    }
}
