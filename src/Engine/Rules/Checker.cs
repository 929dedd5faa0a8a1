namespace GenBatch.Engine.Rules;

/// <summary>Collects the faults of one named thing.</summary>
internal sealed class Checker(string kind, string name = "")
{
    // A sweep checks a fleet for each of its cases, and should not leave a set behind each time.
    [ThreadStatic]
    private static HashSet<string>? names;

    private List<Fault>? faults;

    public IReadOnlyList<Fault> Faults => faults ?? (IReadOnlyList<Fault>)[];

    public bool IsSound => faults?.TrueForAll(fault => fault.IsWarning) ?? true;

    public void Fail(string key, string message, object? culprit = null) =>
        Add(new Fault(key, Subject() + message) { Culprit = culprit });

    public void Warn(string key, string message, object? culprit = null) =>
        Add(new Fault(key, Subject() + message) { IsWarning = true, Culprit = culprit });

    public void Named()
    {
        if (string.IsNullOrWhiteSpace(name))
            Fail("name", "name is empty.");
    }

    /// <summary>A value that is not given passes, and one that is not a number fails.</summary>
    public void Between(string key, double? value, double least, double most)
    {
        if (value is { } number && !(number >= least && number <= most))
            Fail(key, $"{key} is {number}; it must be from {least:#,0.#########} to {most:#,0.#########}.");
    }

    public void Megawatts(string key, double? value) => Between(key, value, 0, Limits.Mw);

    public void Hours(string key, double? value) => Between(key, value, 1e-6, 1e12);

    public void Weeks(string key, IReadOnlyList<int>? weeks)
    {
        if (weeks?.Any(week => week < 1) == true)
            Fail(key, $"{key} are counted from 1.");
    }

    public void Fraction(string key, double? value)
    {
        bool looksLikePercent = value is > 1 and <= 100;
        if (!looksLikePercent)
        {
            Between(key, value, 0, 1);
            return;
        }
        string advice = $"Write {value}% as {(decimal?)value / 100}.";
        Fail(key, $"{key} is {value}; it must be a fraction from 0 to 1. {advice}");
    }

    public void Unique<T>(string key, IReadOnlyList<T> items, Func<T, string> nameOf)
    {
        if (items.Count < 2)
            return;
        names ??= [];
        var seen = names;
        seen.Clear();
        foreach (var item in items)
        {
            if (!seen.Add(nameOf(item)))
                Fail(key, $"{key} has the name \"{nameOf(item)}\" twice; each needs a name of its own.");
        }
    }

    private void Add(Fault fault)
    {
        faults ??= [];
        faults.Add(fault);
    }

    private string Subject()
    {
        if (name.Length > 0)
            return $"{kind} \"{name}\": ";
        return kind.Length > 0 ? $"{kind}: " : "";
    }
}
