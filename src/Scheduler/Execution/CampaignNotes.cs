namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Gathers the warnings of a campaign's cases. Each is said once, in the same words and order however the cases finish.
/// </summary>
internal sealed class CampaignNotes(bool hasOneCase)
{
    private const int MostShown = 30;

    private readonly Dictionary<string, Note> notes = [];

    public void Add(long caseNumber, string text)
    {
        lock (notes)
        {
            var earlier = notes.GetValueOrDefault(text, new Note(text, caseNumber, Cases: 0));
            notes[text] = new Note(text, Math.Min(earlier.FirstCase, caseNumber), earlier.Cases + 1);
        }
    }

    /// <summary>Call it once every case is done.</summary>
    public List<string> All()
    {
        var inOrder = notes.Values.OrderBy(note => note.FirstCase).ThenBy(note => note.Text, StringComparer.Ordinal);
        List<string> lines = [.. inOrder.Take(MostShown).Select(LineOf)];
        if (notes.Count > MostShown)
            lines.Add($"There are {notes.Count - MostShown:N0} more warnings about later cases.");
        return lines;
    }

    private string LineOf(Note note)
    {
        if (hasOneCase)
            return note.Text;
        if (note.Cases == 1)
            return $"Case {note.FirstCase}: {note.Text}";
        return $"Case {note.FirstCase} and {note.Cases - 1:N0} more: {note.Text}";
    }

    private readonly record struct Note(string Text, long FirstCase, long Cases);
}
