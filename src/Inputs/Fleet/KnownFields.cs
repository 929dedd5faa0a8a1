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

    /// <summary>Stops the reading if the user chose headings or a unit that a key cannot have.</summary>
    public void CheckKeys(UnitRequest request, Findings findings)
    {
        var namedAt = request.Source.NamedAt;
        var keys = Readable.ConvertAll(field => field.Key);
        foreach (var (key, headings) in request.Headings)
        {
            var field = Readable.Find(field => field.Key == key);
            if (field is null && (headings.Count > 0 || !Unreadable.Exists(field => field.Key == key)))
                findings.Error(namedAt, $"`columns` has the unknown key \"{key}\"; {Spelling.Offer(key, keys)}");
            else if (headings.Count > 1 && field?.Kind != FieldKind.Text)
                findings.Error(namedAt, $"`columns` can join only text, such as a name, so give {key} one heading");
            else if (headings.Count == 0 && field?.IsRequired == true)
                findings.Error(namedAt, $"`columns` cannot switch off {key}, which every row needs");
        }
        foreach (var (key, unit) in request.Units)
        {
            var field = key == UnitRequest.AllPower ? Capacity : Readable.Find(field => field.Key == key);
            if (field is null)
                findings.Error(namedAt, $"`unit` has the unknown key \"{key}\"; {Spelling.Offer(key, keys)}");
            else if (GivenUnits.Named(unit).Dimension != field.Unit?.Dimension)
                findings.Error(namedAt, $"`unit` is {unit}, which cannot give {field.Key}");
        }
        findings.StopIfFailed();
    }
}
