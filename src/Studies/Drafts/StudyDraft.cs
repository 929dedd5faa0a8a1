using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Drafts;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Resolving;

namespace GenBatch.Studies;

/// <summary>A first study for a user's own files. It never invents an outage rate.</summary>
public sealed class StudyDraft
{
    private readonly string studyPath;
    private readonly FleetDraft fleet;
    private readonly SeriesDraft load;
    private readonly List<SeriesDraft> profiles = [];
    private readonly DraftKeys pairing = new();

    /// <param name="studyPath">Where it will be written. The other paths are relative to the current folder.</param>
    /// <exception cref="StudyException">One of the files does not exist.</exception>
    public StudyDraft(
        string studyPath,
        string unitFile,
        IReadOnlyList<string> loadFiles,
        IReadOnlyList<string> profileFiles
    )
    {
        this.studyPath = Path.GetFullPath(studyPath);
        fleet = new FleetDraft(Relative(unitFile), this.studyPath);
        load = new SeriesDraft(name: null, [.. loadFiles.Select(Relative)], DemandKeys.Load.Use, this.studyPath);
        var names = new HashSet<string>();
        foreach (string file in profileFiles)
        {
            // A dot or a * in a name would get in the way of paths.
            string stem = Path.GetFileNameWithoutExtension(file).Replace('.', '-').Replace("*", "").Trim('-', '_', ' ');
            string name = stem.Length > 0 && names.Add(stem) ? stem : $"{stem} {profiles.Count + 1}".Trim();
            profiles.Add(new SeriesDraft(name, [Relative(file)], DemandKeys.Profile.Use, this.studyPath));
        }
        if (load.Series is not null)
            SettlePairing();
    }

    /// <summary>Whether the study has unit types whose rates are still to be typed in.</summary>
    public bool NeedsRates => fleet.Types.Count > 0;

    /// <summary>What was guessed or left open, each of which has a comment in the study.</summary>
    public IReadOnlyList<string> OpenChoices =>
        [
            .. new[] { fleet.Keys, load.Keys }
                .Concat(profiles.Select(profile => profile.Keys))
                .Append(pairing)
                .SelectMany(keys => keys.OpenChoices),
        ];

    public string ToYaml()
    {
        List<string> lines = ["units:", .. Indented(fleet.Keys), ""];
        if (NeedsRates)
        {
            lines.Add("# TO DO: type in each forced outage rate after \"for:\", such as 0.05 or 5%.");
            lines.Add("# mttr_h, the mean hours to repair, is needed only for simulation and frequencies.");
            lines.AddRange([.. fleet.Types, ""]);
        }
        return string.Join('\n', [.. lines, .. SeriesLines(), ""]);
    }

    private static IEnumerable<string> Indented(DraftKeys keys) => keys.ToYaml().Select(line => $"  {line}");

    private string Relative(string file) =>
        Path.GetRelativePath(Path.GetDirectoryName(studyPath) ?? "", file).Replace(Path.DirectorySeparatorChar, '/');

    private List<string> SeriesLines()
    {
        List<string> lines = ["load:", .. Indented(load.Keys)];
        if (profiles.Count > 0)
            lines.AddRange(["", "profiles:"]);
        foreach (var profile in profiles)
            lines.AddRange(Indented(profile.Keys).Select((line, at) => at == 0 ? $"  -{line[1..]}" : $"  {line}"));
        return pairing.ToYaml().Any() ? [.. lines, "", .. pairing.ToYaml()] : lines;
    }

    private void SettlePairing()
    {
        var series = profiles.Prepend(load).Select(draft => draft.Series).OfType<Engine.Series>().ToList();
        var steps = series.Select(one => one.StepMinutes).Distinct().ToList();
        if (steps.Count > 1 || profiles.Prepend(load).Any(draft => draft.ChangesStep))
        {
            var common = new Remedy($"step_minutes: {Math.Min(60, steps.Max())}");
            pairing.Answer("The files have steps of different lengths, which are brought to one.", [common], common);
        }
        if (profiles.Count == 0)
            return;

        var byRows = Trial(extraLine: "");
        bool areApart = byRows.Warnings.Any(warning => warning.Remedies.Any(remedy => remedy.IsAtTop));
        bool differInLength = series.Max(one => one.Hours) - series.Min(one => one.Hours) > 24;
        var byCalendar = new Remedy("align: calendar");
        var aligned = areApart || differInLength ? Trial(byCalendar.Lines[0]) : null;
        bool aligns = aligned?.ErrorCount == byRows.ErrorCount;
        if (aligns)
        {
            pairing.Answer(
                "The series do not start or end together, so they are paired by date and time.",
                [byCalendar],
                byCalendar
            );
        }
        var left = aligns ? aligned!.Warnings : byRows.Warnings;
        foreach (var warning in left.Where(warning => warning.Location.File == studyPath))
        {
            string message = warning.Message.Replace(
                Path.GetDirectoryName(studyPath) + Path.DirectorySeparatorChar,
                ""
            );
            pairing.Note(message);
            pairing.OpenChoices.Add(message);
        }
    }

    /// <summary>What reading the series together finds.</summary>
    private Problems Trial(string extraLine)
    {
        var problems = new Problems();
        if (
            new YamlNodeReader(string.Join('\n', [.. SeriesLines(), extraLine]), studyPath, problems).Read()
            is MapNode study
        )
        {
            new Resolver(study, studyPath, new Binder(problems)).Resolve();
        }
        return problems;
    }
}
