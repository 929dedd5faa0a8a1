namespace GenBatch.Inputs.Dates;

/// <summary>Takes the parts of a stamp from the front of a text. Copy it to be able to go back.</summary>
internal ref struct TextCursor(ReadOnlySpan<char> text)
{
    /// <summary>More could overflow an int.</summary>
    private const int MostDigits = 9;

    /// <summary>What has not been taken yet.</summary>
    public ReadOnlySpan<char> Rest = text;

    /// <summary>Takes a whole number and returns how many digits it had, which may be none.</summary>
    public int TakeDigits(out int value)
    {
        var rest = Rest;
        int digits = 0;
        int number = 0;
        while (digits < MostDigits && digits < rest.Length && char.IsAsciiDigit(rest[digits]))
        {
            number = 10 * number + (rest[digits] - '0');
            digits++;
        }
        Rest = rest[digits..];
        value = number;
        return digits;
    }

    /// <summary>Takes the ASCII letters that come next, which may be none.</summary>
    public ReadOnlySpan<char> TakeWord()
    {
        int length = 0;
        while (length < Rest.Length && char.IsAsciiLetter(Rest[length]))
            length++;
        var word = Rest[..length];
        Rest = Rest[length..];
        return word;
    }

    /// <summary>Takes the character if it comes next.</summary>
    public bool Take(char c)
    {
        if (!Rest.StartsWith(c))
            return false;
        Rest = Rest[1..];
        return true;
    }

    /// <summary>Takes a run of any of these characters, and tells whether there was one.</summary>
    public bool Skip(string any)
    {
        int before = Rest.Length;
        Rest = Rest.TrimStart(any);
        return Rest.Length < before;
    }
}
