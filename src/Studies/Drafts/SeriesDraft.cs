using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Resolving;

namespace GenBatch.Studies.Drafts;

/// <summary>The keys for a file, or several, of load or of a profile.</summary>
internal sealed class SeriesDraft
{
    /// <summary>Output for each MW installed can pass 1 by a little.</summary>
    private const double HighestShare = 1.1;

    /// <param name="name">Null for the load.</param>
    public SeriesDraft(string? name, IReadOnlyList<string> files, SeriesUse use, string studyPath)
    {
        string called = name is null ? "load" : $"profile {name}";
        if (name is not null)
            Keys.Set($"name: {YamlText.Of(name)}");
        Keys.Set($"file: {(files.Count == 1 ? YamlText.Of(files[0]) : YamlText.ListOf(files))}");
        var facts = AdviceFollower.Settle(Keys, called, studyPath, (map, binder) => Read(map, binder, use, studyPath));
        if (facts is null)
            return;

        var read = facts.Read;
        Series = read.Series;
        string span = read.First is null ? "No dates" : $"{read.First} to {read.Last} ({facts.Zone ?? "no time zone"})";
        Keys.Note(
            $"{span}, in steps of {Series.StepMinutes} minutes. Highest: {Series.HighestMw:#,0.###}, at {read.PeakAt}"
        );
        if (name is null)
        {
            Keys.Answer(
                "For a forecast, keep this shape and give the peak:",
                [new($"peak_mw: {Series.HighestMw:0.###}")],
                taken: null
            );
        }
        else if (Series.HighestMw <= HighestShare)
        {
            Keys.Set("scale:", "TO DO: the MW installed, since the values look like shares of it");
            Keys.OpenChoices.Add($"{called}: give the MW installed as scale");
        }
    }

    public DraftKeys Keys { get; } = new();

    /// <summary>Whether its step changes along the way, so that the study needs a common one.</summary>
    public bool ChangesStep { get; private set; }

    /// <summary>Null if a choice must be made before the file can be read.</summary>
    public Series? Series { get; }

    private SeriesFacts? Read(MapNode map, Binder binder, SeriesUse use, string studyPath)
    {
        var sources = new SeriesSources(new FilePlaces(studyPath), binder) { HasCommonStep = ChangesStep };
        if (sources.Read(map, use, () => SeriesSources.DefaultStepMinutes) is not null)
            return sources.Facts.FirstOrDefault();

        // The only key of the top level that one series can call for is the common step.
        ChangesStep |= binder.Problems.Errors.Any(error => error.Remedies.Any(remedy => remedy.IsAtTop));
        return null;
    }
}
