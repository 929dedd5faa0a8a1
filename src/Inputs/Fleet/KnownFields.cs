using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Fleet;

/// <summary>All the fields that the caller described.</summary>
internal sealed class KnownFields
{
    public KnownFields(IEnumerable<UnitField> fields)
    {
        var all = fields.Select(field => new KnownField(field)).ToList();
        Readable = all.FindAll(field => field.InsteadOfReading is null);
        Unreadable = all.FindAll(field => field.InsteadOfReading is not null);
        Name = Readable.Single(field => field.Role == FieldRole.Name);
        Capacity = Readable.Single(field => field.Role == FieldRole.Capacity);
    }

    public List<KnownField> Readable { get; }

    /// <summary>The fields that no cell can hold.</summary>
    public List<KnownField> Unreadable { get; }

    public KnownField Name { get; }

    public KnownField Capacity { get; }

    /// <summary>Stops the reading if the user chose a heading for a key that a table cannot give.</summary>
    public void CheckKeys(IEnumerable<string> chosenKeys, Location namedAt, Findings findings)
    {
        var keys = Readable.ConvertAll(field => field.Key);
        foreach (string key in chosenKeys.Except(keys))
            findings.Error(namedAt, $"`columns` has the unknown key \"{key}\"; {Spelling.Offer(key, keys)}");
        findings.StopIfFailed();
    }
}
