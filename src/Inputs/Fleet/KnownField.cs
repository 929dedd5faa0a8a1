using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Fleet;

/// <summary>A field, ready to be compared with a table's headings.</summary>
internal sealed class KnownField
{
    private readonly string[][] usualByRank;
    private readonly string[] doubtful;
    private readonly bool isCommonplace;

    public KnownField(UnitField field)
    {
        Key = field.Key;
        Kind = field.Kind;
        IsRequired = field.IsRequired || field.Headings.Role == FieldRole.Capacity;
        Role = field.Headings.Role;
        InsteadOfReading = field.Headings.InsteadOfReading;
        NeedsChoosing = field.Headings.NeedsChoosing;
        isCommonplace = field.Headings.IsCommonplace;
        doubtful = Split(field.Headings.Doubtful);
        usualByRank = [.. field.Headings.Usual.Split('|').Select(Split)];
        if (Role == FieldRole.Count)
            usualByRank[0] = [.. usualByRank[0], .. CountHeadings.Clear()];
    }

    public string Key { get; }

    public FieldKind Kind { get; }

    public FieldRole Role { get; }

    public bool IsRequired { get; }

    public string? InsteadOfReading { get; }

    public bool NeedsChoosing { get; }

    public bool IsText => Kind is FieldKind.Text or FieldKind.WeekNumbers;

    public bool IsPowerOrEnergy => Unit is { IsPowerOrEnergy: true };

    /// <summary>What its numbers are converted to; null for a plain number or text.</summary>
    public Measure? Unit =>
        Kind switch
        {
            FieldKind.Megawatts => Measure.Megawatts,
            FieldKind.MegawattHours or FieldKind.MegawattHoursPerWeek => Measure.MegawattHours,
            FieldKind.Fraction or FieldKind.Factor => Measure.Fraction,
            FieldKind.Hours => Measure.Hours,
            FieldKind.Weeks => Measure.Weeks,
            _ => null,
        };

    /// <summary>How well a heading fits, from 0 for the best; -1 if it is not one of the usual headings.</summary>
    public int Rank(Column column)
    {
        if (NeedsChoosing)
            return -1;
        bool unitFits = !IsText && column.Unit?.Dimension == Unit?.Dimension;
        return Array.FindIndex(usualByRank, usual =>
            usual.Contains(column.Key) || (unitFits && usual.Contains(column.Stem))
        );
    }

    /// <summary>Whether the whole heading is a usual one, so that no word of it is a unit of measure.</summary>
    public bool IsUsual(Column column) => usualByRank.Any(usual => usual.Contains(column.Key));

    /// <summary>Whether a heading is doubtful, or could be a usual one misspelt.</summary>
    public bool Resembles(Column column)
    {
        if (NeedsChoosing || isCommonplace)
            return false;
        if (doubtful.Contains(column.Key) || doubtful.Contains(column.Stem))
            return true;
        string commonest = usualByRank[0][0];
        if (column.Words[0] == commonest)
            return true;

        // A short synonym is a letter away from too many unrelated words.
        var distinctive = usualByRank[0].Where(heading => heading.Length > 5 || heading == "pmax");
        string[] headings = [.. distinctive, commonest, Key.Replace("_", "")];
        return headings.Any(heading => IsNear(column.Key, heading) || IsNear(column.Stem, heading));
    }

    private static string[] Split(string headings) => headings.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsNear(string word, string heading)
    {
        if (word.Length <= 2 || Math.Abs(word.Length - heading.Length) > 2)
            return false;
        int mostSlips = heading.Length >= 8 ? 2 : 1;
        return Spelling.Distance(word, heading) <= mostSlips;
    }
}
