namespace GenBatch.Studies.Pras;

/// <summary>Hands out names, and numbers any that has been taken.</summary>
internal sealed class UniqueNames
{
    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, int> uses = [];

    public string Take(string wanted)
    {
        string name = wanted;
        while (!taken.Add(name))
        {
            uses[wanted] = uses.GetValueOrDefault(wanted, 1) + 1;
            name = $"{wanted} ({uses[wanted]})";
        }
        return name;
    }
}
