using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Pras;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Pras;

namespace GenBatch.Studies.Resolving;

/// <summary>Writes the PRAS file that a study names as its <c>system</c> into the study.</summary>
internal static class PrasFiles
{
    private static string SystemKey => AreaKeys.System.Name;

    /// <summary>The study that a PRAS file is by itself.</summary>
    public static MapNode StudyOf(string path) =>
        MapNode.Of(SystemKey, Scalar.Quoted(new Location(path), Path.GetFileName(path)));

    /// <param name="studyPath">Null for a study that was sent, which may name no file.</param>
    /// <returns>The same study if it names no such file; null, with the reasons reported, if that is unsound.</returns>
    public static MapNode? WriteInto(MapNode study, string? studyPath, Problems problems)
    {
        if (study[SystemKey] is not Scalar named || !SystemShape.IsPrasFile(named.Text))
            return study;
        if (studyPath is null)
        {
            problems.Error(named.Location, "system: a scheduler opens no files. Send the study with genbatch submit.");
            return null;
        }

        // A study written on Windows should run elsewhere.
        string path = Path.Combine(Path.GetDirectoryName(studyPath) ?? "", named.Text.Replace('\\', '/'));
        if (PrasReader.Read(path, named.Location, problems) is not { } system)
            return null;
        return Adjusted(ImportedSystem.Of(system, new Location(path), problems), study.Without(SystemKey));
    }

    /// <summary>What the study itself says adjusts the file's entry of the same name, or is added.</summary>
    private static MapNode Adjusted(MapNode supplied, MapNode written)
    {
        var merged = written.ChangingEach(entry => Adjusted(supplied[entry.Key], entry.Value));
        var empty = merged.Entries.Where(entry => entry.Value.IsNull).Select(entry => entry.Key);
        return supplied.Overlaid(merged.Without([.. empty]));
    }

    private static Node Adjusted(Node? supplied, Node written)
    {
        if (supplied is MapNode map && written is MapNode changes && !SeriesMaps.NamesData(changes))
            return Adjusted(map, changes);
        if (supplied is not ListNode entries || written is not ListNode list)
            return written;
        foreach (var item in list.Items)
        {
            int index = (item as MapNode)?.Name is { } name ? entries.IndexOf(name) : -1;
            if (index < 0)
                entries = new ListNode(list.Location, [.. entries.Items, item]);
            else
                entries = entries.With(index, Adjusted((MapNode)entries.Items[index], (MapNode)item));
        }
        return entries;
    }
}
