using System.Text;

namespace GenBatch.Inputs;

/// <summary>Finds a code page by any of its usual names.</summary>
public static class Encodings
{
    /// <summary>The encoding that "shift_jis", "Shift-JIS", "cp932" or "932" names; null if there is none.</summary>
    public static Encoding? Named(string name)
    {
        name = name.Trim().ToLowerInvariant();
        string digits = name.StartsWith("cp", StringComparison.Ordinal) ? name[2..].TrimStart('-', '_') : name;
        if (ushort.TryParse(digits, out ushort number))
            return number == 0 ? null : CodePagesEncodingProvider.Instance.GetEncoding(number) ?? BuiltIn(number);
        string[] spellings =
        [
            name,
            name.Replace('_', '-'),
            name.Replace("-", ""),
            name.Replace("utf", "utf-"),
            name.Replace("-sig", ""),
        ];
        return spellings.Select(Spelt).FirstOrDefault(encoding => encoding is not null);
    }

    private static Encoding? BuiltIn(int codePage) =>
        Array.Find(Encoding.GetEncodings(), known => known.CodePage == codePage)?.GetEncoding();

    private static Encoding? Spelt(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
