namespace GenBatch.Scheduler.Execution;

/// <summary>Gathers the warnings of a campaign's cases. Each is said once, in the same words and order however the cases finish.</summary>
internal sealed class CampaignNotes(bool hasOneCase)
{
    private const int MostShown = 30;
    private readonly Dictionary<string, (long First, long Count)> notes = [];

    public void Add(long caseNumber, string note)
    {
        lock (notes)
        {
            var (first, count) = notes.GetValueOrDefault(note, (caseNumber, 0));
            notes[note] = (Math.Min(first, caseNumber), count + 1);
        }
    }

    public IEnumerable<string> All()
    {
        foreach (
            var (note, (first, count)) in notes
                .OrderBy(pair => pair.Value.First)
                .ThenBy(pair => pair.Key, StringComparer.Ordinal)
                .Take(MostShown)
        )
        {
            yield return hasOneCase ? note
            : count == 1 ? $"Case {first}: {note}"
            : $"Case {first} and {count - 1:N0} more: {note}";
        }

        if (notes.Count > MostShown)
            yield return $"There are {notes.Count - MostShown:N0} more warnings about later cases.";
    }
}
